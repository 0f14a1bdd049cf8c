#include "report.h"
#include <string.h>

typedef struct { char *key; int64_t count; } Slot;
typedef struct { Slot *slots; uint32_t size, used; } Table;

static Slot *find(const Table *table, const char *key) {
    uint32_t at = 2166136261u;
    for (const char *c = key; *c; c++) at = (at ^ *c) * 16777619u;
    for (;; at++) {
        Slot *slot = &table->slots[at & (table->size - 1)];
        if (!slot->key || strcmp(slot->key, key) == 0) return slot;
    }
}

static void grow(Table *table) {
    Table larger = {calloc(4 * table->size, sizeof(Slot)), 4 * table->size, table->used};
    for (uint32_t i = 0; i < table->size; i++)
        if (table->slots[i].key) *find(&larger, table->slots[i].key) = table->slots[i];
    free(table->slots);
    *table = larger;
}

static double collisions(int n) {
    Table table = {calloc(16, sizeof(Slot)), 16, 0};
    int64_t seed = 1, total = 0;
    for (int i = 0; i < n; i++) {
        char word[32];
        seed = next_seed(seed);
        snprintf(word, sizeof word, "word%d", (int)((seed >> 8) % 20000));
        Slot *slot = find(&table, word);
        if (slot->count++ > 0) continue;
        slot->key = strdup(word);
        if (3 * ++table.used > 2 * table.size) grow(&table);
    }
    for (uint32_t i = 0; i < table.size; i++) total += table.slots[i].count * table.slots[i].count;
    return total;
}

int main(void) { REPORT(collisions(3000000)); }
