#include "text/fields.h"
#include "sys/log.h"
#include "text/decode.h"

int fields_split(char *line, char **fields)
{
    int count = 0;

    while (count < FIELDS_MAX && *(fields[count] = text_cut_word(&line)))
        count++;
    fields[count] = NULL;
    return count;
}

int fields_read_file(const char *path, int (*parse)(char **fields, int count, int line))
{
    struct contents contents;
    struct place place;
    char *rest, *line;

    if (!config_read_optional(path, &contents))
        return 0;
    place.file = path;
    for (place.line = 1, rest = contents.text; (line = text_cut(&rest, '\n')); place.line++) {
        char *fields[FIELDS_MAX + 1];
        int count = fields_split(line, fields);

        if (count && *fields[0] != '#' && parse(fields, count, place.line) < 0)
            log_failure_at(&place);
    }
    file_release(&contents);
    return 1;
}
