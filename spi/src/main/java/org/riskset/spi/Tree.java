package org.riskset.spi;

/** A binary tree of splits. Each node but the root is a group of sets. */
public sealed interface Tree {
    /** The tree with no split. */
    Tree LEAF = new Leaf();

    /** A node that is not split. */
    record Leaf() implements Tree {}

    /**
     * A node that is split.
     *
     * @param split which of its sets go left
     * @param left the tree of those sets
     * @param right the tree of the others
     */
    record Branch(Split split, Tree left, Tree right) implements Tree {}
}
