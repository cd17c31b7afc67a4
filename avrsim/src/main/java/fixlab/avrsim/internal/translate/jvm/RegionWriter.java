package fixlab.avrsim.internal.translate.jvm;

import static org.objectweb.asm.Type.INT_TYPE;

import fixlab.avrsim.internal.translate.ir.Array;
import fixlab.avrsim.internal.translate.ir.BasicBlock;
import fixlab.avrsim.internal.translate.ir.Liveness;
import fixlab.avrsim.internal.translate.ir.Statement;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.commons.InstructionAdapter;

/** Writes {@link Region#run} for a run of blocks, with the ways into and out of it. */
final class RegionWriter {
  private final List<BasicBlock> blocks;
  private final List<List<Integer>> predecessors;
  private final Liveness liveness;
  private final int sramStart;

  RegionWriter(List<BasicBlock> blocks, int sramStart) {
    this.blocks = blocks;
    this.predecessors = Liveness.predecessors(blocks);
    this.liveness = new Liveness(blocks);
    this.sramStart = sramStart;
  }

  /** Writes the code for the blocks from {@code from} up to, but not including, {@code to}. */
  void write(MethodVisitor method, int from, int to) {
    new MethodBody(new InstructionAdapter(method), from, to).write();
  }

  private final class MethodBody {
    private final InstructionAdapter out;
    private final StatementWriter writer;
    private final int from;
    private final int to;
    private final Map<Integer, Label> labels = new TreeMap<>();
    private final BitSet assigned = new BitSet();

    MethodBody(InstructionAdapter out, int from, int to) {
      this.out = out;
      this.writer = new StatementWriter(out, sramStart);
      this.from = from;
      this.to = to;
    }

    void write() {
      loopColumns().forEach(writer::hold);
      writeEntries();
      for (int index = from; index < to; index++) {
        out.mark(label(index));
        writeBlock(blocks.get(index), index + 1 < to ? index + 1 : Integer.MIN_VALUE);
      }
      labels.forEach(
          (block, label) -> {
            if (isOutside(block)) {
              out.mark(label);
              liveness.at(block).filter(assigned::get).forEach(writer::spill);
              out.iconst(block);
              out.areturn(INT_TYPE);
            }
          });
    }

    /** Returns the columns that the loops of a single block use. */
    private Set<Array> loopColumns() {
      Set<Array> columns = new LinkedHashSet<>();
      for (int index = from; index < to; index++) {
        if (blocks.get(index).ifFalse() == index) {
          blocks.get(index).statements().forEach(statement -> columns.addAll(statement.arrays()));
        }
      }
      return columns;
    }

    private void writeEntries() {
      int[] entries =
          IntStream.range(from, to)
              .filter(
                  block ->
                      block == from || predecessors.get(block).stream().anyMatch(this::isOutside))
              .toArray();
      Label[] stubs = IntStream.of(entries).mapToObj(any -> new Label()).toArray(Label[]::new);
      if (entries.length > 1) {
        out.load(StatementWriter.BLOCK, INT_TYPE);
        out.lookupswitch(stubs[0], entries, stubs);
      }
      for (int i = 0; i < entries.length; i++) {
        out.mark(stubs[i]);
        liveness.at(entries[i]).forEach(writer::fetch);
        out.goTo(label(entries[i]));
      }
    }

    private void writeBlock(BasicBlock block, int next) {
      for (Statement statement : block.statements()) {
        writer.write(statement, label(BasicBlock.HAND_BACK));
        if (statement instanceof Statement.Assign assign) {
          assigned.set(assign.variable());
        }
      }
      int last = block.ifFalse();
      if (block.condition() != null && block.ifTrue() == next) {
        writer.jumpIf(block.condition(), false, label(block.ifFalse()));
        last = next;
      } else if (block.condition() != null) {
        writer.jumpIf(block.condition(), true, label(block.ifTrue()));
      }
      if (last != next) {
        out.goTo(label(last));
      }
    }

    private Label label(int block) {
      return labels.computeIfAbsent(block, any -> new Label());
    }

    private boolean isOutside(int block) {
      return block < from || block >= to;
    }
  }
}
