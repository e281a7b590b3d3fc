package kotlinc;

import harness.KotlinPlaces;
import org.jetbrains.kotlin.codegen.inline.RangeMapping;
import org.jetbrains.kotlin.codegen.inline.SMAP;
import org.jetbrains.kotlin.codegen.inline.SMAPParser;
import org.jetbrains.kotlin.codegen.inline.SourcePosition;
import org.jetbrains.org.objectweb.asm.ClassReader;
import org.jetbrains.org.objectweb.asm.Opcodes;
import org.jetbrains.org.objectweb.asm.tree.ClassNode;

/** Maps the line numbers of a class back to the sources. Code that was inlined from a library is at the call that brought it. */
final class ClassLines {
  static void read(byte[] classFile, KotlinPlaces places) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, ClassReader.SKIP_CODE);
    boolean hasMain = type.methods.stream().anyMatch(method -> method.name.equals("main") && (method.access & Opcodes.ACC_STATIC) != 0);
    SMAP inlined = type.sourceDebug == null ? null : SMAPParser.INSTANCE.parseOrNull(type.sourceDebug);
    places.addClass(type.name.replace('/', '.'), hasMain, line -> {
      RangeMapping range = inlined == null ? null : inlined.findRange(line);
      if (range == null) return places.place(type.name, type.sourceFile, line);
      String written = placeOf(range.mapDestToSource(line), places);
      return written != null ? written : placeOf(range.getCallSite(), places);
    });
  }

  private static String placeOf(SourcePosition position, KotlinPlaces places) {
    return position == null ? null : places.place(position.getPath(), position.getFile(), position.getLine());
  }
}
