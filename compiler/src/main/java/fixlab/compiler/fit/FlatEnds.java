package fixlab.compiler.fit;

import fixlab.compiler.scaled.Scaled;

/**
 * The stretches at a target's ends for which one result will do, where they are clamped or long.
 */
record FlatEnds(Target target, End low, End high) {
  private static final int STRIDES = 1021;
  private static final int LONG_MIDDLE = 2048;

  /** So many arguments, and their result. */
  record End(long length, long value, boolean isClamped) {
    private End atMost(long most) {
      return new End(Math.max(0, Math.min(length, most)), value, isClamped);
    }

    private End ifWorthCutting(Target target) {
      return atMost(isClamped || length > target.size() / Byte.SIZE ? length : 0);
    }

    private End less(long spare) {
      return isClamped ? this : atMost(length - spare);
    }
  }

  /** Finds them. If one result will do for all, the low end is the whole range. */
  static FlatEnds of(Target target, int mostRun) {
    End first = walk(target, target.from(), 1, mostRun);
    End last =
        walk(target.part(target.from() + first.length(), target.to()), target.to(), -1, mostRun);
    End low = first.ifWorthCutting(target);
    End high = last.ifWorthCutting(target).atMost(target.size() - low.length() - 1);
    // A limit whose low byte is zero is quicker to compare with.
    return target.size() - low.length() - high.length() <= LONG_MIDDLE
        ? new FlatEnds(target, low, high)
        : new FlatEnds(
            target,
            low.less((target.from() + low.length()) & 0xff),
            high.less((high.length() - target.to() - 1) & 0xff));
  }

  /** In a long range it strides, and halves its stride where that fails. */
  private static End walk(Target target, long end, int direction, int mostRun) {
    long low = target.least();
    long high = target.most();
    long length = 0;
    boolean isClamped = false;
    for (long stride = target.size() <= mostRun ? 1 : target.size() / STRIDES + 1; stride > 0; ) {
      long next = length == 0 ? 1 : length + stride;
      double value = next <= target.size() ? target.at(end + direction * (next - 1)) : 0;
      if (next <= target.size()
          && Math.max(low, target.low(value)) <= Math.min(high, target.high(value))) {
        low = Math.max(low, target.low(value));
        high = Math.min(high, target.high(value));
        isClamped |= value < target.least() || value > target.most();
        length = next;
      } else {
        stride /= 2;
      }
    }
    return new End(length, low <= 0 && high >= 0 ? 0 : (low + high) >> 1, isClamped);
  }

  Target middle() {
    return target.part(target.from() + low.length(), target.to() - high.length());
  }

  /** Returns the fit of the whole, given one of the middle. */
  Fit whole(Fit fit) {
    Target middle = middle();
    return Fit.of(
        fit.method(),
        target,
        (x, places) -> {
          Scaled value = fit.of(x, places);
          if (high.length() > 0) {
            value =
                x.ifBelow(
                    Scaled.constant(middle.to() + 1, x.places()),
                    value,
                    Scaled.constant(high.value(), places));
          }
          return low.length() == 0
              ? value
              : x.ifBelow(
                  Scaled.constant(middle.from(), x.places()),
                  Scaled.constant(low.value(), places),
                  value);
        });
  }
}
