package observer;

import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;
import org.springframework.beans.factory.support.BeanNameGenerator;
import org.springframework.util.ReflectionUtils;

/** Spring has no listener for injections, and a program makes its own context. So the bean factory's classes are tapped. */
final class Tap {
  private static final String PACKAGE = "org/springframework/beans/factory/support/";
  private static final String LISTENER = "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)V";
  /** Spring 4's copy of ASM ends at version 6, which cannot read the class files of Spring 6. */
  private static final int API = ReflectionUtils.findField(Opcodes.class, "ASM9") == null ? Opcodes.ASM6 : 9 << 16;

  /**
   * Defines a class that is not loaded yet, so that its four-argument method of this name passes its result, its receiver and
   * its first argument to a static method of SpringObserver.
   */
  static void install(String className, String method, String listener) {
    try (InputStream original = Tap.class.getResourceAsStream("/" + PACKAGE + className + ".class")) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      new ClassReader(original).accept(new ClassVisitor(API, writer) {
        @Override
        public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] exceptions) {
          MethodVisitor body = super.visitMethod(access, name, descriptor, signature, exceptions);
          return name.equals(method) && Type.getArgumentTypes(descriptor).length == 4 ? reporting(body, listener) : body;
        }
      }, 0);
      MethodHandles.privateLookupIn(BeanNameGenerator.class, MethodHandles.lookup()).defineClass(writer.toByteArray());
    } catch (Exception failure) {
      throw new IllegalStateException("Cannot tap " + className, failure);
    }
  }

  private static MethodVisitor reporting(MethodVisitor body, String listener) {
    return new MethodVisitor(API, body) {
      @Override
      public void visitInsn(int opcode) {
        if (opcode == Opcodes.ARETURN) {
          super.visitInsn(Opcodes.DUP);
          super.visitVarInsn(Opcodes.ALOAD, 0);
          super.visitVarInsn(Opcodes.ALOAD, 1);
          super.visitMethodInsn(Opcodes.INVOKESTATIC, "observer/SpringObserver", listener, LISTENER, false);
        }
        super.visitInsn(opcode);
      }
    };
  }
}
