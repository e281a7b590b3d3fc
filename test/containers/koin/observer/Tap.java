package observer;

import harness.Program;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Koin has no hook for its lookups. They are inlined into the program, so each is followed there by a call of this class. */
public final class Tap {
  static Program program;

  static byte[] addTo(byte[] classFile) {
    ClassNode owner = new ClassNode();
    new ClassReader(classFile).accept(owner, 0);
    // The lambda of singleOf(::A) has no line in the program, so its lookups are placed at the constructor's parameters.
    boolean isReference = owner.name.matches(".*\\$\\$inlined\\$\\w+Of\\$.*");
    for (MethodNode method : owner.methods) {
      List<MethodInsnNode> lookups = new ArrayList<>();
      String constructed = "";
      for (AbstractInsnNode instruction : method.instructions) {
        if (!(instruction instanceof MethodInsnNode call)) continue;
        if (isLookup(call)) lookups.add(call);
        if (call.name.equals("<init>")) constructed = Type.getObjectType(call.owner).getClassName();
      }
      for (MethodInsnNode lookup : lookups) {
        InsnList report = new InsnList();
        report.add(new InsnNode(Opcodes.DUP));
        report.add(new LdcInsnNode(isReference ? constructed : ""));
        report.add(new LdcInsnNode(lookups.indexOf(lookup)));
        report.add(new MethodInsnNode(Opcodes.INVOKESTATIC, "observer/Tap", "served", "(Ljava/lang/Object;Ljava/lang/String;I)V"));
        method.instructions.insert(lookup, report);
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    owner.accept(writer);
    return writer.toByteArray();
  }

  private static boolean isLookup(MethodInsnNode call) {
    return call.owner.matches("org/koin/(core/Koin|core/scope/Scope|java/KoinJavaComponent)")
        && call.name.matches("get(OrNull|All)?(\\$default)?");
  }

  public static void served(Object result, String constructed, int index) throws ClassNotFoundException {
    String place = constructed.isEmpty() ? program.placeOfCaller() : placeOfParameter(constructed, index);
    for (Object object : result instanceof List<?> all ? all : result == null ? List.of() : List.of(result)) {
      program.served(place, object.getClass().getSimpleName());
    }
  }

  private static String placeOfParameter(String className, int index) throws ClassNotFoundException {
    for (Constructor<?> constructor : program.loader().loadClass(className).getDeclaredConstructors()) {
      if (!constructor.isSynthetic() && constructor.getParameterCount() > index) return program.placeOf(constructor, index);
    }
    return null;
  }
}
