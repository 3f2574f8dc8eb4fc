/* What keywords.h yields. It is included here three times, each with its own ROW: for the enum, for
 * the flags that are in this build, and for the prototypes. keyword.c makes the table. */
#ifndef CORE_KEYWORD_H
#define CORE_KEYWORD_H

#include "core/statement.h"
#include "lib/sys/hook.h"

enum keyword_flags {
    SECTION = 1,
    COMMAND = 2,
    OPTION = 4,
    LEFT_OUT = 8,      /* of this build. No row has it: keyword.c adds it */
    STEERS = 16,       /* a command that changes what init does next, so a dry run runs it too */
    PREPARES = 32,     /* an option that runs in init at each start */
    BINDS = 64,        /* the same, after all of those */
    IN_CHILD = 128,    /* an option that runs between fork and exec; a command that may take long */
    RESTRICTS = 256,   /* an option without which the service must not run */
    DIALECT = 512,     /* a phone maker's keyword, which only an Android release knows */
    HANDS_OVER = 1024, /* an option that gives the program a file descriptor */
    OURS = 2048,       /* a keyword of retroinit's own */
    WAITS = 4096,      /* a command whose purpose is to wait for something outside init */
    NAMES_SIGNAL = 8192, /* an option that names a service's stop signal */
    CHECKS = 16384,      /* a command that checks its arguments for `initrc check`: see runner.h */
    ANY = LINE_WORDS_MAX
};

/* K_on, K_service, K_start and so on. Each is the index of its row in keyword_info. */
enum keyword {
    K_UNKNOWN,
#define ROW(id, word, feature, function, fewest, most, first, last, flags) K_##id,
#include "keywords.h"
    K_COUNT
};

#define IS_BUILT(keyword, feature) (HAS_FEATURE(feature) && !IS_DROPPED(keyword))

/* The flags of all the keywords in this build. If no keyword has a flag, the compiler drops the
 * code that handles it. */
enum {
    FLAGS_BUILT = 0
#define ROW(id, word, feature, function, fewest, most, first, last, flags) \
    | (IS_BUILT(K_##id, feature) ? (flags) : 0)
#include "keywords.h"
};

#define any_keyword_is(flag) (FLAGS_BUILT & (flag))

/* A command or an option. args[0] is the keyword, and the list ends in several NULLs. It returns 0,
 * or -1 with a reason.
 *
 * Most need nothing but their arguments. Init does one thing at a time, so the rest is not passed
 * along but stands in a variable, which the caller sets for the length of the call:
 *
 *     running          for a command: the runner that calls it, and through which it may wait
 *     draft            for an option that is being parsed: the definition that it belongs to
 *     launch           for an option at a start: the process to be. launch.h has the two modes
 *     current_place    for either: the file and line, should it have something to warn of
 *     current_request  for what a client of the property socket has set off: its request */
typedef int keyword_function(char **args);

#define ROW(id, word, feature, function, fewest, most, first, last, flags) \
    keyword_function function;
#include "keywords.h"

struct keyword_info {
    const char *name;
    keyword_function *function; /* NULL if this build cannot run it */
    unsigned short flags;
    unsigned char fewest_args, most_args;
#if DRY_RUN /* only initrc asks */
    unsigned char first_release, last_release;
#endif
};

#if DRY_RUN
#define RELEASES(first, last) first, last
#else
#define RELEASES(first, last)
#endif

extern const struct keyword_info keyword_info[K_COUNT];

#define keyword_name(keyword) (keyword_info[keyword].name)
#define keyword_is(keyword, flag) (keyword_info[keyword].flags & (flag))

enum keyword lookup_keyword(const char *word);

/* The keyword that a line starts with. One of two words, such as `chown -R`, becomes args[0]. */
enum keyword keyword_of_line(char **args);

/* Fails if the keyword is left out of this build or has too few arguments. Cuts off extra ones,
 * and returns how many there were. */
int keyword_check(int keyword, char **args);

/* A command is stored without its name, which follows from its keyword. This puts it back. */
void command_unpack(struct statement *command, char **args);

/* A bit for each keyword. */
typedef unsigned char keyword_set[(K_COUNT + 7) / 8];

#define keyword_set_add(set, keyword) ((set)[(keyword) / 8] |= (unsigned char)(1 << (keyword) % 8))
#define keyword_set_has(set, keyword) ((set)[(keyword) / 8] >> (keyword) % 8 & 1)

/* The commands that occur in the files read so far. */
extern keyword_set commands_in_use;

/* In a dry run, the keywords that the build which is simulated lacks. */
extern keyword_set keywords_left_out;

#endif
