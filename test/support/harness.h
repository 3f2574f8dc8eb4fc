/* CUnit, with each test in a process of its own: init's state is global and cannot be reset, a
 * sandbox cannot be left, and tests that mostly wait can wait side by side. */
#ifndef SUPPORT_HARNESS_H
#define SUPPORT_HARNESS_H

#include "initrc/common/host.h"
#include "lib/sys/string.h"

#include <CUnit/CUnit.h>

void add_test(const char *suite, const char *name, void (*run)(void));
#define ADD_TEST(suite, function) add_test(suite, #function, function)

/* The test finds the data in test_data. */
void add_test_with(const char *suite, const char *name, void (*run)(void), const void *data);
extern const void *test_data;

/* Runs the tests whose "suite/name" contains one of the words, or all if there are none.
 * Returns the exit status, which is a failure too if no test matches. */
int run_tests(char **words, int side_by_side);

/* True if a process with that status has ended in skip_test. */
int was_skipped(int status);

/* These end the test. */
NEVER_RETURNS void skip_test(const char *reason);
NEVER_RETURNS void fail_test(const char *format, ...) FORMATS(1);

/* CUnit's own fatal assertion would jump back into its loop, in the test's process. */
#define REQUIRE(condition) \
    ((condition) ? (void)CU_assertImplementation(1, __LINE__, #condition, __FILE__, "", 0) \
                 : fail_test("%s:%d: %s", __FILE__, __LINE__, #condition))

/* These show the text when they fail. A pattern is an extended regular expression. */
#define ASSERT_TEXT(actual, expected) CU_ASSERT(text_equals(actual, expected))
#define ASSERT_MATCH(text, pattern) CU_ASSERT(text_matches(text, pattern, 1))
#define ASSERT_NO_MATCH(text, pattern) CU_ASSERT(text_matches(text, pattern, 0))

int text_equals(const char *actual, const char *expected);
int text_matches(const char *text, const char *pattern, int expected);
int count_matches(const char *text, const char *pattern);

/* Tests write their lists of samples as one string, with a NUL after each. */
#define words_for_each(word, words) for ((word) = (words); *(word); (word) = next_word(word))
int word_index(const char *words, const char *word);

/* The same numbers on every run, unless SEED is set. */
void seed_random(unsigned seed);
unsigned random_below(unsigned limit);
const char *random_word(const char *words);
const char *random_text(const char *pieces, unsigned most);

#endif
