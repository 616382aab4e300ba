package dev.perlcustoms.deps;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.util.regex.Pattern;

/** Knows by their names the modules that do their work without being called by name. */
final class Plugins {
  /** The parts of a name that mark a module as one that another loads, or as a program. */
  private static final Pattern PLUGIN =
      Pattern.compile(
          "(?:DBD|PerlIO|App|Alien|Task|Bundle|Devel|TAP|Perl::Critic|Dist::Zilla|Pod::Weaver|Pod::Coverage)::.*"
              + "|.*::(?:Plugins?|Drivers?|Engine|Backend|Middleware|Handler|Adapter|Store|Storage|Transport|Protocol|Serializer|Policy|Trait(?:For)?|View|Model|Action|Credential|Appender|Provider|Formatter|Component|Authen|Stash)::.*"
              + "|.*(?:XS\\w*|::PP|_XS)(?:::.*)?");

  /** Servers, and what common libraries load if it is there. */
  private static final ImmutableSet<String> LOADED_BY_OTHERS =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "Starman Starlet Twiggy Gazelle Feersum Plack Server::Starter FCGI FCGI::ProcManager Carton Perl::Tidy Perl::Critic IO::Socket::SSL IO::Socket::INET6 IO::Socket::Socks Net::SSLeay Mozilla::CA Crypt::SSLeay Authen::SASL EV CryptX Test::Harness Net::DNS::Native Role::Tiny Future::AsyncAwait Sub::Name Encode::HanExtra SQL::Translator DateTime::Format::Pg DateTime::Format::MySQL DateTime::Format::SQLite DateTime::Locale DateTime::TimeZone Math::BigInt::GMP"));

  private Plugins() {}

  static boolean include(String module) {
    return LOADED_BY_OTHERS.contains(module) || PLUGIN.matcher(module).matches();
  }
}
