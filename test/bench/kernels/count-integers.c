#include "report.h"

// Open addressing with linear probing. A count of 0 marks a free slot.
typedef struct { int64_t key, count; } Slot;
typedef struct { Slot *slots; uint32_t size, used; } Table;

static Slot *find(const Table *table, int64_t key) {
    uint32_t at = (key * 0x9e3779b97f4a7c15u) >> 32;
    for (;; at++) {
        Slot *slot = &table->slots[at & (table->size - 1)];
        if (slot->count == 0 || slot->key == key) return slot;
    }
}

static void grow(Table *table) {
    Table larger = {calloc(4 * table->size, sizeof(Slot)), 4 * table->size, table->used};
    for (uint32_t i = 0; i < table->size; i++)
        if (table->slots[i].count) *find(&larger, table->slots[i].key) = table->slots[i];
    free(table->slots);
    *table = larger;
}

static double collisions(int n) {
    Table table = {calloc(16, sizeof(Slot)), 16, 0};
    int64_t seed = 1, total = 0;
    for (int i = 0; i < n; i++) {
        seed = next_seed(seed);
        int64_t key = (seed >> 8) % 100000;
        Slot *slot = find(&table, key);
        slot->key = key;
        if (slot->count++ == 0 && 3 * ++table.used > 2 * table.size) grow(&table);
    }
    for (uint32_t i = 0; i < table.size; i++) total += table.slots[i].count * table.slots[i].count;
    return total;
}

int main(void) { REPORT(collisions(15000000)); }
