#include "report.h"

typedef struct Tree { struct Tree *left, *right; } Tree;

static Tree *build(int depth) {
    Tree *tree = malloc(sizeof *tree);
    tree->left = depth == 0 ? NULL : build(depth - 1);
    tree->right = depth == 0 ? NULL : build(depth - 1);
    return tree;
}

static int64_t nodes(const Tree *tree) { return tree->left ? 1 + nodes(tree->left) + nodes(tree->right) : 1; }

static void release(Tree *tree) {
    if (tree->left) {
        release(tree->left);
        release(tree->right);
    }
    free(tree);
}

static double churn(int deepest) {
    Tree *lasting = build(deepest);
    int64_t total = 0;
    for (int depth = 4; depth <= deepest; depth += 4)
        for (int i = 0; i < 1 << (deepest - depth + 4); i++) {
            Tree *tree = build(depth);
            total += nodes(tree);
            release(tree);
        }
    return total + nodes(lasting);
}

int main(void) { REPORT(churn(17)); }
