package dev.foldwatch.internal.prove.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Compares the code of lambdas' bodies. */
final class LambdaCode {
  private LambdaCode() {}

  /** Whether there is a site, and all have the same code. */
  static boolean areAlike(List<InvokeDynamicInsnNode> sites, Class<?> maker, Methods methods) {
    return sites.stream()
            .map(site -> code((Handle) site.bsmArgs[1], maker, methods))
            .distinct()
            .limit(2)
            .count()
        == 1;
  }

  /** What a body does, in a form that can be compared. */
  private static List<Object> code(Handle handle, Class<?> maker, Methods methods) {
    if (!handle.getName().startsWith("lambda$")) {
      return List.of(handle);
    }
    MethodNode body = methods.resolve(maker, handle.getName(), handle.getDesc()).code();
    List<AbstractInsnNode> proper =
        Arrays.stream(body.instructions.toArray())
            .filter(instruction -> instruction.getOpcode() >= 0)
            .toList();
    List<Object> code = new ArrayList<>(List.of(handle.getTag(), body.desc, body.tryCatchBlocks));
    proper.forEach(
        instruction -> code.add(List.of(instruction.getOpcode(), operands(instruction, proper))));
    return code;
  }

  /** An instruction of a rarer kind equals only itself. */
  private static Object operands(AbstractInsnNode instruction, List<AbstractInsnNode> proper) {
    if (instruction instanceof JumpInsnNode jump) {
      AbstractInsnNode target = jump.label;
      while (target.getOpcode() < 0) {
        target = target.getNext();
      }
      return proper.indexOf(target);
    }
    return instruction instanceof InsnNode
        ? ""
        : instruction instanceof VarInsnNode local
            ? (Object) local.var
            : instruction instanceof IntInsnNode small
                ? (Object) small.operand
                : instruction instanceof LdcInsnNode constant
                    ? constant.cst
                    : instruction instanceof IincInsnNode increment
                        ? List.of(increment.var, increment.incr)
                        : instruction instanceof TypeInsnNode typed
                            ? typed.desc
                            : instruction instanceof FieldInsnNode field
                                ? List.of(field.owner, field.name, field.desc)
                                : instruction instanceof MethodInsnNode call
                                    ? List.of(call.owner, call.name, call.desc)
                                    : instruction;
  }
}
