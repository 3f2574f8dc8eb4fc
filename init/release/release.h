/* Which Android release the tree is, and so which of the traits in traits.h init has. */
#ifndef RELEASE_RELEASE_H
#define RELEASE_RELEASE_H

#include "sys/system.h"

#define RELEASE_PROPERTY "ro.init.release"
#define RELEASE_OF_A_BOARD 0

struct release {
#define TRAIT(name, first, last, on_a_board) char name;
#include "release/traits.h"
};

/* A board's until release_become. Only a vendor's dialect may amend it afterwards. */
extern struct release release_traits;

static const struct release *const release = &release_traits;

/* Takes on the traits of a release, which is given in tenths. */
void release_become(int number);

/* "4.4" or "board". The text lasts until the next call. */
const char *release_name(void);

/* From "4.4", "4.0.4" or "9"; "0" is a board. Returns the number, or -1 with a reason. */
int release_parse(const char *text);

/* From an API level, such as "19". Returns the number, or -1 with a reason. */
int release_of_sdk(const char *text);

/* For tables whose rows name their own releases. */
int release_is_within(int first, int last);

#endif
