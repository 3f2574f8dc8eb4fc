/* Keeping a line of words for later.
 *
 * The lexer's words last only until its next line. Here they are copied end to end into one piece
 * of memory, and the array of pointers is made again each time the line is used. On a 64-bit
 * machine those pointers would take about as much memory as the words. */
#include "core/statement.h"
#include "core/lexer.h"
#include "lib/sys/buffer.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

struct statement *statement_keep(struct listnode *list, int line, char *const *words)
{
    struct statement *statement;
    char *const *word;
    char *out;
    size_t size = offsetof(struct statement, words);

    for (word = words; *word; word++)
        size += strlen(*word) + 1;
    statement = memory_keep(size);
    if (!statement)
        return NULL;
    statement->line = line;
    statement->count = (unsigned char)(word - words);
    out = statement->words;
    for (word = words; *word; word++) {
        size = strlen(*word) + 1;
        memcpy(out, *word, size);
        out += size;
    }
    if (list)
        list_add_tail(list, &statement->node);
    return statement;
}

void statement_unpack(struct statement *statement, char **words)
{
    char *word = statement->words;
    int remaining;

    for (remaining = statement->count; remaining; remaining--) {
        *words++ = word;
        word += strlen(word) + 1;
    }
    memset(words, 0, WORDS_PADDING * sizeof(*words));
}

const char *statement_word(const struct statement *statement, int index)
{
    return word_at(statement->words, index);
}

/* An empty word is shown as "", or the reader could not see that it is there. */
void words_join(char *const *words, char *text, size_t size)
{
    struct buffer joined;

    buffer_open_message(&joined, text, size);
    for (; *words; words++) {
        buffer_format(&joined, "%s", **words ? *words : "\"\"");
        if (words[1])
            buffer_format(&joined, " ");
    }
}

int words_count(char *const *words)
{
    int count = 0;

    while (words[count])
        count++;
    return count;
}
