#include "report.h"
#include <string.h>

typedef struct { char *bytes; size_t length, capacity; } Text;

static void append(Text *text, char c) {
    if (text->length == text->capacity) text->bytes = realloc(text->bytes, text->capacity = 2 * text->capacity + 32);
    text->bytes[text->length++] = c;
}

static void append_number(Text *text, int64_t n) {
    char digits[20];
    int count = 0;
    do digits[count++] = '0' + n % 10; while (n /= 10);
    while (count > 0) append(text, digits[--count]);
}

static Text look_and_say(Text text) {
    Text next = {0};
    char previous = text.bytes[0];
    int64_t run = 0;
    for (size_t i = 0; i < text.length; i++, run++) {
        if (text.bytes[i] == previous) continue;
        append_number(&next, run);
        append(&next, previous);
        previous = text.bytes[i];
        run = 0;
    }
    append_number(&next, run);
    append(&next, previous);
    free(text.bytes);
    return next;
}

static double ones_after(int steps) {
    Text text = {strdup("1"), 1, 1};
    for (int i = 0; i < steps; i++) text = look_and_say(text);
    int count = 0;
    for (size_t i = 0; i < text.length; i++) count += text.bytes[i] == '1';
    return count;
}

int main(void) { REPORT(ones_after(58)); }
