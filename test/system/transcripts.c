/* Runs each file under test/transcripts, whose README has the format. */
#include "lib/text/decode.h"
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"

#include <glob.h>

struct command {
    struct command *next;
    int line;
    struct text script;
    struct text whole_output; /* its bytes are NULL if the transcript does not give it */
    struct strings patterns;  /* each with its "~ " or "! " */
    const char *status;
};

static void add_expectation(struct command *command, const char *line)
{
    if (after_prefix(line, "> ") || same(line, ">"))
        text_printf(&command->script, "%s\n", line[1] ? line + 2 : "");
    else if (same(line, "="))
        text_add(&command->whole_output, "", 0);
    else if (after_prefix(line, "= "))
        text_printf(&command->whole_output, "%s\n", line + 2);
    else if (after_prefix(line, "~ ") || after_prefix(line, "! "))
        strings_add(&command->patterns, line);
    else if (*line == '[')
        command->status = line;
    else
        fail_test("cannot understand the line: %s", line);
}

static struct command *parse_transcript(char *text)
{
    struct command *first = NULL;
    struct command *last = NULL;
    const char *line;
    int number = 0;

    while ((line = text_cut(&text, '\n'))) {
        number++;
        if (!*line || *line == '#' || after_prefix(line, "needs "))
            continue;
        if (after_prefix(line, "skip-without ")) {
            if (access(strchr(line, ' ') + 1, F_OK) < 0)
                skip_test(formatted("the project has no%s", strchr(line, ' ')));
        } else if (after_prefix(line, "$ ")) {
            struct command *command = allocate(sizeof(*command));

            command->line = number;
            command->status = "[0]";
            text_printf(&command->script, "%s\n", line + 2);
            if (last)
                last->next = command;
            else
                first = command;
            last = command;
        } else if (last) {
            add_expectation(last, line);
        } else {
            fail_test("line %d belongs to no command", number);
        }
    }
    return first;
}

/* Each command leaves its output and its status in files that are named after its line. */
static void run_commands(const struct command *command, const char *results)
{
    struct text script = {NULL, 0, 0};

    text_printf(&script, "project=$PWD; mkdir %s/work; cd %s/work\n", results, results);
    text_printf(&script, ". \"$project/test/transcripts/prelude.sh\"\n");
    for (; command; command = command->next)
        text_printf(&script, "{ %s} >%s/%d.output 2>&1\nprintf '[%%d]' $? >%s/%d.status\n",
                    command->script.bytes, results, command->line, results, command->line);
    write_text(formatted("%s/script", results), script.bytes);
    printf("%s", shell("sh %s/script", results));
}

static const char *with_newlines(const char *pattern)
{
    char *result = formatted("%s", pattern);
    char *at;

    while ((at = strstr(result, "\\n"))) {
        memmove(at, at + 1, strlen(at));
        *at = '\n';
    }
    return result;
}

static int is_as_expected(const struct command *command, const char *output, const char *status)
{
    size_t i;

    if (!same(command->status, "[any]") && !same(command->status, status)) {
        printf("expected the status %s, but got %s after:\n%.20000s", command->status, status,
               output);
        return 0;
    }
    if (command->whole_output.bytes && !text_equals(output, command->whole_output.bytes))
        return 0;
    for (i = 0; i < command->patterns.count; i++) {
        const char *pattern = command->patterns.items[i];

        if (!text_matches(output, with_newlines(pattern + 2), *pattern == '~'))
            return 0;
    }
    return 1;
}

static void run_transcript(void)
{
    const char *path = test_data;
    const char *results = scratch_directory();
    const struct command *command = parse_transcript(read_text(path));

    run_commands(command, results);
    for (; command; command = command->next) {
        const char *output = read_text(formatted("%s/%d.output", results, command->line));
        const char *status = read_text(formatted("%s/%d.status", results, command->line));

        if (!output || !status || !is_as_expected(command, output, status))
            fail_test("%s:%d: $ %s", path, command->line, command->script.bytes);
        CU_PASS("the command did as expected");
    }
}

void add_transcript_tests(int are_quick)
{
    glob_t found;
    size_t i;

    if (glob("test/transcripts/*/*.t", 0, NULL, &found) != 0)
        die(EXIT_PROBLEM, "there are no transcripts");
    for (i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        int is_quick = count_matches(read_text(path), "^needs ") == 0;

        if (is_quick == are_quick)
            add_test_with("transcripts", path + strlen("test/transcripts/"), run_transcript, path);
    }
}
