package dev.perlcustoms.deps;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.List;

/** Knows by their names the modules that do their work without being called by name. */
final class Plugins {
  private static final Splitter PARTS = Splitter.on("::");

  /** The namespaces of modules that another loads, and of programs. */
  private static final ImmutableList<String> FAMILIES =
      ImmutableList.of(
          "DBD::",
          "PerlIO::",
          "App::",
          "Alien::",
          "Task::",
          "Bundle::",
          "Devel::",
          "TAP::",
          "Perl::Critic::",
          "Dist::Zilla::",
          "Pod::Weaver::",
          "Pod::Coverage::");

  /** The inner parts of a name that mark a module as one that another loads. */
  private static final ImmutableSet<String> ROLES =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "Plugin Plugins Driver Drivers Engine Backend Middleware Handler Adapter Store Storage"
                      + " Transport Protocol Serializer Policy Trait TraitFor View Model Action Credential"
                      + " Appender Provider Formatter Component Authen Stash"));

  /** Servers, and what common libraries load if it is there. */
  private static final ImmutableSet<String> LOADED_BY_OTHERS =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "Starman Starlet Twiggy Gazelle Feersum Plack Server::Starter FCGI FCGI::ProcManager Carton Perl::Tidy Perl::Critic IO::Socket::SSL IO::Socket::INET6 IO::Socket::Socks Net::SSLeay Mozilla::CA Crypt::SSLeay Authen::SASL EV CryptX Test::Harness Net::DNS::Native Role::Tiny Future::AsyncAwait Sub::Name Encode::HanExtra SQL::Translator DateTime::Format::Pg DateTime::Format::MySQL DateTime::Format::SQLite DateTime::Locale DateTime::TimeZone Math::BigInt::GMP"));

  private Plugins() {}

  static boolean include(String module) {
    List<String> parts = PARTS.splitToList(module);

    return LOADED_BY_OTHERS.contains(module)
        || FAMILIES.stream().anyMatch(module::startsWith)
        || parts.stream().skip(1).limit(Math.max(0, parts.size() - 2)).anyMatch(ROLES::contains)
        || module.contains("XS")
        || parts.lastIndexOf("PP") > 0;
  }
}
