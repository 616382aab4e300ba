@echo off
rem Runs perl-customs from an unpacked archive.
setlocal
set "CUSTOMS=%~dp0.."

set "JAVA=%CUSTOMS%\runtime\bin\java.exe"
if exist "%JAVA%" goto run
set "JAVA=%JAVA_HOME%\bin\java.exe"
call :is_recent
if not errorlevel 1 goto run
rem Searches the PATH only: a bare "java" would also be looked for in the current folder.
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
call :is_recent
if not errorlevel 1 goto run
echo perl-customs: Java 17 or later is needed; install it, set JAVA_HOME, or use the self-contained archive 1>&2
exit /b 2

:run
rem Unless we ship a class archive that fits, the program makes its own in the user's cache.
rem Java 25 would run the classes of an older jar, so an archive is named after its jar's size.
for %%F in ("%CUSTOMS%\lib\perl-customs.jar") do set "SIZE=%%~zF"
set "ARCHIVE="
for %%F in ("%CUSTOMS%\lib\classes-*-%SIZE%.jsa") do set "ARCHIVE=%%~fF"
set "CACHE=%PERL_CUSTOMS_CACHE_DIR%"
if not defined CACHE if defined LOCALAPPDATA set "CACHE=%LOCALAPPDATA%\perl-customs\cache"
set "OWN="
if defined CACHE set "OWN=%CACHE%\classes-%SIZE%.jsa"
if defined OWN if exist "%OWN%" set "ARCHIVE=%OWN%"
set "SHARE="
if defined ARCHIVE set SHARE="-XX:SharedArchiveFile=%ARCHIVE%" -Dperlcustoms.hasArchive=true
"%JAVA%" "@%CUSTOMS%\lib\jvm.options" %SHARE% "-Dperlcustoms.archive=%OWN%" %PERL_CUSTOMS_JAVA_OPTS% -jar "%CUSTOMS%\lib\perl-customs.jar" %*
exit /b %ERRORLEVEL%

:is_recent
if not defined JAVA exit /b 1
if not exist "%JAVA%" exit /b 1
rem Older releases do not know this option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
exit /b %ERRORLEVEL%
