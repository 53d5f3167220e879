package dev.adws.samples.search;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The trees of the Unbalanced Tree Search benchmark. A node's shape follows from its SHA-1. */
public enum UnbalancedTree {
  /** Geometric: four children on average, down to a depth of 10. */
  T1(19),
  /** Binomial: 2,000 subtrees, most of them tiny and a few over 1,000 deep. */
  T3(42);

  private static final ThreadLocal<MessageDigest> SHA1 =
      ThreadLocal.withInitial(UnbalancedTree::sha1);
  private static final double LOG_OF_RATIO = Math.log(0.8);

  private final int seed;

  UnbalancedTree(int seed) {
    this.seed = seed;
  }

  private static MessageDigest sha1() {
    try {
      return MessageDigest.getInstance("SHA-1");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-1", e);
    }
  }

  /** Returns the root. Each node counts for one. */
  public Node root() {
    return new Hashed(this, new byte[16], seed, 0);
  }

  private int childrenOf(double u, int depth) {
    return switch (this) {
      case T1 -> depth < 10 ? (int) Math.min(100, Math.log(1 - u) / LOG_OF_RATIO) : 0;
      case T3 -> depth == 0 ? 2000 : u < 0.124875 ? 8 : 0;
    };
  }

  private static final class Hashed implements Node {
    private final UnbalancedTree tree;
    private final byte[] state;
    private final int depth;
    private final int children;

    Hashed(UnbalancedTree tree, byte[] parentState, int index, int depth) {
      this.tree = tree;
      this.depth = depth;
      ByteBuffer message = ByteBuffer.allocate(parentState.length + Integer.BYTES);
      this.state = SHA1.get().digest(message.put(parentState).putInt(index).array());
      int last = ByteBuffer.wrap(state).getInt(state.length - Integer.BYTES);
      this.children = tree.childrenOf((last & Integer.MAX_VALUE) / 0x1p31, depth);
    }

    @Override
    public int children() {
      return children;
    }

    @Override
    public Node child(int index) {
      return new Hashed(tree, state, index, depth + 1);
    }

    @Override
    public long count() {
      return 1;
    }
  }
}
