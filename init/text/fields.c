#include "text/fields.h"
#include "sys/log.h"
#include "text/decode.h"

int fields_split(char *line, char **fields)
{
    int count = 0, in_field = 0;

    for (; *line; line++) {
        int is_blank = *line == ' ' || *line == '\t';

        if (is_blank)
            *line = '\0';
        else if (!in_field && count < FIELDS_MAX)
            fields[count++] = line;
        in_field = !is_blank;
    }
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
