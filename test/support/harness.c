/* Registering tests with CUnit, and running them. */
#include "support/harness.h"
#include "lib/sys/kernel.h"

#include <CUnit/Basic.h>
#include <regex.h>

#define SKIPPED 77
#define NOTHING_MATCHES 3 /* an exit status, which groups.sh knows */
#define TESTS_MAX 2048
#define SECONDS_MAX 300

static struct test {
    const char *suite, *name;
    void (*run)(void);
    const void *data;
    FILE *output;
    pid_t pid;
    int has_ended, status;
    msec_t started_at, duration;
} tests[TESTS_MAX];

static int test_count, started, running, running_max, skipped;
const void *test_data;

void add_test_with(const char *suite, const char *name, void (*run)(void), const void *data)
{
    if (test_count == TESTS_MAX)
        die(EXIT_PROBLEM, "too many tests");
    tests[test_count].suite = suite;
    tests[test_count].name = name;
    tests[test_count].run = run;
    tests[test_count++].data = data;
}

void add_test(const char *suite, const char *name, void (*run)(void))
{
    add_test_with(suite, name, run, NULL);
}

void skip_test(const char *reason)
{
    printf("%s", reason);
    exit(SKIPPED);
}

int was_skipped(int status)
{
    return WIFEXITED(status) && WEXITSTATUS(status) == SKIPPED;
}

void fail_test(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    exit(EXIT_PROBLEM);
}

static NEVER_RETURNS void run_in_child(const struct test *test)
{
    unsigned asserts = CU_get_number_of_asserts(), failures = CU_get_number_of_failures(), i;
    CU_pFailureRecord failure;

    must(dup2(fileno(test->output), STDOUT_FILENO), "cannot redirect");
    must(dup2(STDOUT_FILENO, STDERR_FILENO), "cannot redirect");
    setvbuf(stdout, NULL, _IONBF, 0);
    alarm(getenv("POWER_CUTS") || getenv("FAULT_STRIDE") ? 0 : SECONDS_MAX);
    umask(022);
    test_data = test->data;
    seed_random(1);
    test->run();
    for (i = 0, failure = CU_get_failure_list(); failure; failure = failure->pNext)
        if (i++ >= failures && i < failures + 20)
            printf("%s:%u: %s\n", failure->strFileName, failure->uiLineNumber,
                   failure->strCondition);
    if (CU_get_number_of_asserts() == asserts)
        fail_test("it asserts nothing");
    exit(CU_get_number_of_failures() > failures);
}

static void start_next(void)
{
    struct test *test = &tests[started++];

    test->output = tmpfile();
    must(test->output ? 0 : -1, "cannot make a temporary file");
    fflush(NULL);
    test->started_at = clock_now();
    test->pid = (pid_t)must(fork(), "cannot fork");
    if (test->pid == 0)
        run_in_child(test);
    running++;
}

static void await_one(void)
{
    int status, i;
    pid_t pid = (pid_t)must(wait(&status), "cannot wait");

    for (i = 0; i < started; i++) {
        if (tests[i].pid == pid && !tests[i].has_ended) {
            tests[i].has_ended = 1;
            tests[i].status = status;
            tests[i].duration = clock_now() - tests[i].started_at;
            running--;
        }
    }
}

/* CUnit calls this for each test in turn. Meanwhile the later ones get under way. */
static void collect_next(void)
{
    static int collected;
    const struct test *test = &tests[collected++];
    int is_skipped, character;

    while (!test->has_ended) {
        while (started < test_count && running < running_max)
            start_next();
        await_one();
    }
    is_skipped = was_skipped(test->status);
    skipped += is_skipped;
    rewind(test->output);
    if (test->status || getenv("VERBOSE")) {
        printf("%s %s/%s, in %ld ms: ",
               is_skipped     ? "skipped"
               : test->status ? "FAILED"
                              : "passed",
               test->suite, test->name, (long)test->duration);
        while ((character = getc(test->output)) != EOF)
            putchar(character);
        printf("%s\n", WIFSIGNALED(test->status) ? strsignal(WTERMSIG(test->status)) : "");
    }
    fclose(test->output);
    CU_ASSERT(test->status == 0 || is_skipped);
}

static int is_wanted(const struct test *test, char **words)
{
    int wanted = !*words;

    for (; *words; words++)
        wanted |= strstr(formatted("%s/%s", test->suite, test->name), *words) != NULL;
    return wanted;
}

int run_tests(char **words, int side_by_side)
{
    CU_pSuite suite = NULL;
    int all = test_count, failed, i;

    running_max = side_by_side;
    must(CU_initialize_registry() == CUE_SUCCESS ? 0 : -1, "cannot start CUnit");
    for (test_count = i = 0; i < all; i++) {
        if (!is_wanted(&tests[i], words))
            continue;
        if (!suite || !same(suite->pName, tests[i].suite))
            suite = CU_add_suite(tests[i].suite, NULL, NULL);
        must(CU_add_test(suite, tests[i].name, collect_next) ? 0 : -1, "cannot add %s",
             tests[i].name);
        tests[test_count++] = tests[i];
    }
    if (test_count == 0) {
        printf("%s: no test's name has that word\n", program_invocation_short_name);
        return NOTHING_MATCHES;
    }
    CU_run_all_tests();
    failed = (int)CU_get_number_of_tests_failed();
    printf("%s: %d passed, %d failed, %d skipped\n", program_invocation_short_name,
           test_count - failed - skipped, failed, skipped);
    CU_cleanup_registry();
    return failed > 0;
}

int text_equals(const char *actual, const char *expected)
{
    int equal = actual && expected ? same(actual, expected) : actual == expected;

    if (!equal)
        printf("expected <%s>\n but got <%s>\n", expected ? expected : "NULL",
               actual ? actual : "NULL");
    return equal;
}

int count_matches(const char *text, const char *pattern)
{
    regmatch_t match;
    regex_t regex;
    int count = 0;

    if (regcomp(&regex, pattern, REG_EXTENDED | REG_NEWLINE) != 0)
        fail_test("bad pattern: %s", pattern);
    while (regexec(&regex, text, 1, &match, 0) == 0) {
        count++;
        text = strchr(text + match.rm_eo - (match.rm_eo > match.rm_so), '\n');
        if (!text++)
            break;
    }
    regfree(&regex);
    return count;
}

int text_matches(const char *text, const char *pattern, int expected)
{
    int as_expected = (count_matches(text, pattern) > 0) == expected;

    if (!as_expected)
        printf("expected %s/%s/ in:\n%.20000s\n", expected ? "" : "no ", pattern, text);
    return as_expected;
}

static uint32_t random_state;

void seed_random(unsigned seed)
{
    const char *offset = getenv("SEED");

    random_state =
        (seed + (offset ? (unsigned)strtoul(offset, NULL, 10) * 7919 : 0)) * 2654435761U | 1;
}

unsigned random_below(unsigned limit)
{
    random_state ^= random_state << 13;
    random_state ^= random_state >> 17;
    random_state ^= random_state << 5;
    return random_state % limit;
}

const char *random_word(const char *words)
{
    const char *word;
    unsigned count = 0;

    words_for_each (word, words)
        count++;
    return count ? word_at(words, (int)random_below(count)) : "";
}

const char *random_text(const char *pieces, unsigned most)
{
    const char *text = "";
    unsigned count = random_below(most + 1);

    while (count--)
        text = formatted("%s%s", text, random_word(pieces));
    return text;
}

int word_index(const char *words, const char *word)
{
    int index = 0;

    for (; *words; words = next_word(words), index++)
        if (same(words, word))
            return index;
    return -1;
}
