/* Cutting lines into fields, in place. */
#include "lib/text/fields.h"
#include "lib/sys/log.h"
#include "lib/text/decode.h"

int fields_split(char *line, char **fields)
{
    int count = 0;

    while (count < FIELDS_MAX && *(fields[count] = text_cut_word(&line)))
        count++;
    fields[count] = NULL;
    return count;
}

void fields_for_each(const char *path, char *text,
                     int (*parse)(char **fields, int count, void *context), void *context)
{
    struct place place;
    char *line;

    place.file = path;
    for (place.line = 1; (line = text_cut(&text, '\n')); place.line++) {
        char *fields[FIELDS_MAX + 1];
        int count = fields_split(line, fields);

        if (count && *fields[0] != '#' && parse(fields, count, context) < 0)
            log_failure_at(&place);
    }
}
