#include "report.h"

typedef struct { double time; int64_t id; } Event;

static int less(Event a, Event b) { return a.time < b.time || (a.time == b.time && a.id < b.id); }

static void swap(Event *heap, int i, int j) {
    Event t = heap[i];
    heap[i] = heap[j];
    heap[j] = t;
}

static void heap_push(Event *heap, int *length, Event item) {
    int i = ++*length;
    for (heap[i] = item; i > 1 && less(heap[i], heap[i / 2]); i /= 2) swap(heap, i, i / 2);
}

static Event heap_pop(Event *heap, int *length) {
    Event top = heap[1];
    heap[1] = heap[(*length)--];
    for (int i = 1; 2 * i <= *length;) {
        int child = 2 * i < *length && less(heap[2 * i + 1], heap[2 * i]) ? 2 * i + 1 : 2 * i;
        if (!less(heap[child], heap[i])) break;
        swap(heap, i, child);
        i = child;
    }
    return top;
}

static double simulate(int n, int events) {
    Event *heap = malloc((n + 1) * sizeof *heap);
    int length = 0;
    for (int id = 1; id <= n; id++) heap_push(heap, &length, (Event){0, id});
    int64_t seed = 1, total = 0;
    for (int i = 0; i < events; i++) {
        Event event = heap_pop(heap, &length);
        seed = next_seed(seed);
        heap_push(heap, &length, (Event){event.time + seed / 1e9, event.id});
        total += event.id;
    }
    return total;
}

int main(void) { REPORT(simulate(10000, 2000000)); }
