package dev.perlcustoms.grammar;

import org.jspecify.annotations.Nullable;

/** How a word that perl knows bears on what follows it. */
enum WordClass {
  UNKNOWN(""),
  NULLARY(
      "__CLASS__ __FILE__ __LINE__ __PACKAGE__ __SUB__ break endgrent endhostent endnetent"
          + " endprotoent endpwent endservent fork getgrent gethostent getlogin getnetent getppid"
          + " getprotoent getpwent getservent setgrent setpwent time times wait wantarray"),
  UNARY(
      "abs alarm caller chdir chr chroot close closedir cos dbmclose defined delete each eof"
          + " evalbytes exists exit exp fc fileno getgrgid getgrnam gethostbyname getnetbyname"
          + " getpeername getpgrp getprotobyname getprotobynumber getpwnam getpwuid getsockname"
          + " gmtime hex int keys lc lcfirst length localtime lock log lstat oct ord prototype"
          + " quotemeta rand readdir ref reset rewinddir rmdir scalar sethostent setnetent"
          + " setprotoent setservent sin sleep sqrt srand stat study tell telldir tied uc ucfirst"
          + " untie values write chomp chop"),
  /** Named unary operators so often used bare that perl reads {@code //} after them as "or". */
  OFTEN_BARE("getc pop pos readline readlink readpipe shift umask undef"),
  LIST(
      "accept atan2 bind binmode bless chmod chown connect crypt dbmopen die fcntl flock formline"
          + " gethostbyaddr getnetbyaddr getpriority getservbyname getservbyport getsockopt glob"
          + " index ioctl join kill link listen mkdir msgctl msgget msgrcv msgsnd open opendir pack"
          + " pipe push read recv rename reverse rindex seek seekdir select semctl semget semop"
          + " send setpgrp setpriority setsockopt shmctl shmget shmread shmwrite shutdown socket"
          + " socketpair splice split sprintf substr symlink syscall sysopen sysread sysseek"
          + " syswrite tie truncate unlink unpack unshift utime vec waitpid warn"),
  PRINT("exec print printf say system"),
  MAP("grep map"),
  SORT("sort"),
  DO("do eval"),
  REQUIRE("require"),
  RETURN("return"),
  JUMP("dump goto last next redo"),
  PREFIX("local not"),
  INFIX("and cmp eq ge gt le lt ne or xor"),
  QUOTE("m q qq qr qw qx s tr y"),
  DECLARATOR("my our"),
  CONTROL("elsif for foreach if unless until while"),
  ELSE("else"),
  SUB("sub"),
  USE("no use"),
  PACKAGE("package"),
  END("__DATA__ __END__"),
  /** Keywords in some places, and free for subs to take in all others. */
  CONTEXTUAL(
      "async class classmethod continue field format fun func has isa method multi role state when x"),
  /** Words whose brace is always a block, although perl may not know them. */
  BEFORE_BLOCK("ADJUST AUTOLOAD BEGIN CHECK DESTROY END INIT UNITCHECK catch defer finally try");

  private static final int SLOTS = 2048;
  private static final int LONGEST = 16;
  private static final @Nullable String[] WORDS = new String[SLOTS];
  private static final WordClass[] CLASSES = new WordClass[SLOTS];

  static {
    for (WordClass wordClass : values()) {
      for (String word : wordClass.words.split(" ", -1)) {
        int slot = word.hashCode() & (SLOTS - 1);
        while (WORDS[slot] != null) {
          slot = (slot + 1) & (SLOTS - 1);
        }
        WORDS[slot] = word;
        CLASSES[slot] = wordClass;
      }
    }
  }

  private final String words;

  WordClass(String words) {
    this.words = words;
  }

  /** Looks a word up where it stands, since the lexer does so for every word of every file. */
  static WordClass of(String text, int start, int end) {
    int from = end - start > 6 && text.startsWith("CORE::", start) ? start + 6 : start;
    if (end - from > LONGEST) {
      return UNKNOWN;
    }
    for (int slot = Names.hash(text, from, end); ; slot++) {
      String word = WORDS[slot & (SLOTS - 1)];
      if (word == null) {
        return UNKNOWN;
      }
      if (word.length() == end - from && text.startsWith(word, from)) {
        return CLASSES[slot & (SLOTS - 1)];
      }
    }
  }

  /** Whether perl gives the word a meaning wherever it stands. */
  boolean isReserved() {
    return this != UNKNOWN && this != CONTEXTUAL && this != BEFORE_BLOCK;
  }
}
