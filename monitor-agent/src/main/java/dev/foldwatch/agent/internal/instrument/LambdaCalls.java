package dev.foldwatch.agent.internal.instrument;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;

/**
 * A class in which some calls of interfaces go through forwarding methods. A lambda's class cannot
 * be rewritten, so the only place to watch it is where it is called.
 *
 * @param forwarders for each new method's name, the method that it calls on its first argument
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LambdaCalls(byte[] bytes, Map<String, Target> forwarders) {
  /** A method of an interface, which has its binary name. */
  public record Target(String owner, String name, String descriptor) {}

  /** Forwards the wanted calls. The new methods are private, static and synthetic. */
  public static LambdaCalls forward(byte[] bytes, Predicate<Target> wanted) {
    ClassReader reader = OpenedClassReader.of(bytes);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    Forwarding forwarding = new Forwarding(writer, wanted);
    reader.accept(forwarding, 0);
    Map<String, Target> forwarders = new LinkedHashMap<>();
    forwarding.names.forEach((target, name) -> forwarders.put(name, target));
    return new LambdaCalls(forwarders.isEmpty() ? bytes : writer.toByteArray(), forwarders);
  }

  private static final class Forwarding extends ClassVisitor {
    private final Predicate<Target> wanted;
    private final Map<Target, String> names = new LinkedHashMap<>();
    private String self = "";
    private boolean isInterface;
    private boolean takesMethods;

    Forwarding(ClassWriter writer, Predicate<Target> wanted) {
      super(OpenedClassReader.ASM_API, writer);
      this.wanted = wanted;
    }

    @Override
    public void visit(
        int version, int access, String name, String signature, String parent, String[] faces) {
      self = name;
      isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
      takesMethods = !isInterface || (version & 0xFFFF) >= Opcodes.V1_8;
      super.visit(version, access, name, signature, parent, faces);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      return new MethodVisitor(
          api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String method, String shape, boolean onInterface) {
          Target target =
              opcode == Opcodes.INVOKEINTERFACE && takesMethods
                  ? new Target(owner.replace('/', '.'), method, shape)
                  : null;
          if (target != null && wanted.test(target)) {
            names.putIfAbsent(target, "foldwatch$" + method + "$" + names.size());
            super.visitMethodInsn(
                Opcodes.INVOKESTATIC, self, names.get(target), shapeOf(target), isInterface);
          } else {
            super.visitMethodInsn(opcode, owner, method, shape, onInterface);
          }
        }
      };
    }

    private static String shapeOf(Target target) {
      return "(L" + target.owner.replace('.', '/') + ";" + target.descriptor.substring(1);
    }

    @Override
    public void visitEnd() {
      names.forEach(this::addForwarder);
      super.visitEnd();
    }

    private void addForwarder(Target target, String name) {
      String shape = shapeOf(target);
      MethodVisitor code =
          super.visitMethod(
              Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC,
              name,
              shape,
              null,
              null);
      code.visitCode();
      int slot = 0;
      for (Type type : Type.getArgumentTypes(shape)) {
        code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
        slot += type.getSize();
      }
      code.visitMethodInsn(
          Opcodes.INVOKEINTERFACE,
          target.owner.replace('.', '/'),
          target.name,
          target.descriptor,
          true);
      code.visitInsn(Type.getReturnType(shape).getOpcode(Opcodes.IRETURN));
      code.visitMaxs(0, 0);
      code.visitEnd();
    }
  }
}
