package dev.perlcustoms.ide.completion;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;

/** Perl's own words. */
final class PerlWords {
  /** Those that most programs have, the commonest first. */
  static final ImmutableList<String> EVERYDAY =
      words(
          "my if return sub use else for unless or and shift defined die print push ref eq ne not foreach elsif"
              + " keys undef our package next exists join scalar map grep qw delete eval local length last while sort"
              + " require split sprintf substr warn do bless open close lc uc wantarray printf say unshift pop splice"
              + " values each reverse chomp int index time exit no state until cmp lt gt le ge xor x q qq qr m s tr y"
              + " __PACKAGE__ __END__ __DATA__ __FILE__ __LINE__ BEGIN END STDERR STDOUT STDIN caller binmode pack"
              + " unpack ord chr abs rand sleep system exec stat unlink mkdir opendir readdir closedir localtime gmtime"
              + " lcfirst ucfirst quotemeta pos hex oct goto redo read seek rename chdir chmod eof fileno flock glob");

  static final ImmutableList<String> RARE =
      words(
          "try catch finally defer continue isa class method field format given when default break qx fc"
              + " __SUB__ __CLASS__ ADJUST AUTOLOAD CHECK DESTROY INIT UNITCHECK ARGV DATA accept alarm atan2 bind chop"
              + " chown chroot connect cos crypt dbmclose dbmopen dump evalbytes exp fcntl fork formline getc ioctl kill"
              + " link listen lock log lstat pipe prototype readline readlink readpipe recv reset rewinddir rindex rmdir"
              + " seekdir select send shutdown sin socket socketpair sqrt srand study symlink syscall sysopen sysread"
              + " sysseek syswrite tell telldir tie tied times truncate umask untie utime vec wait waitpid write"
              + " getlogin getpeername getpgrp getppid getpriority getsockname getsockopt setpgrp setpriority setsockopt"
              + " getpwnam getpwuid getpwent setpwent endpwent getgrnam getgrgid getgrent setgrent endgrent"
              + " gethostbyname gethostbyaddr gethostent sethostent endhostent getnetbyname getnetbyaddr getnetent"
              + " setnetent endnetent getprotobyname getprotobynumber getprotoent setprotoent endprotoent getservbyname"
              + " getservbyport getservent setservent endservent msgctl msgget msgrcv msgsnd semctl semget semop shmctl"
              + " shmget shmread shmwrite");

  /** The variables with names that need no declaration. */
  static final ImmutableList<String> VARIABLES =
      words("$_ @_ $a $b %ENV @ARGV $ARGV @INC %INC %SIG");

  private PerlWords() {}

  private static ImmutableList<String> words(String text) {
    return ImmutableList.copyOf(Splitter.on(' ').split(text));
  }
}
