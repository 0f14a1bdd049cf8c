#include "report.h"

// Versions share subtrees, so each node counts its references.
typedef struct Node { int64_t key; struct Node *left, *right; int references; } Node;

static Node *retain(Node *node) {
    if (node) node->references++;
    return node;
}

static void release(Node *node) {
    if (!node || --node->references > 0) return;
    release(node->left);
    release(node->right);
    free(node);
}

static Node *make(int64_t key, Node *left, Node *right) {
    Node *node = malloc(sizeof *node);
    *node = (Node){key, left, right, 1};
    return node;
}

static Node *insert(Node *node, int64_t key) {
    if (!node) return make(key, NULL, NULL);
    if (key < node->key) return make(node->key, insert(node->left, key), retain(node->right));
    if (key > node->key) return make(node->key, retain(node->left), insert(node->right, key));
    return retain(node);
}

static int64_t depths(const Node *node, int64_t depth) {
    return node ? depth + depths(node->left, depth + 1) + depths(node->right, depth + 1) : 0;
}

static double grow(int n, int rounds) {
    int64_t seed = 1, total = 0;
    for (int round = 0; round < rounds; round++) {
        Node *tree = NULL;
        for (int i = 0; i < n; i++) {
            Node *next = insert(tree, seed = next_seed(seed));
            release(tree);
            tree = next;
        }
        total += depths(tree, 1);
        release(tree);
    }
    return total;
}

int main(void) { REPORT(grow(20000, 50)); }
