package kotlinc;

import harness.KotlinPlaces;
import harness.KotlinPlaces.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.kotlin.com.intellij.openapi.util.text.StringUtil;
import org.jetbrains.kotlin.fileClasses.JvmFileClassUtil;
import org.jetbrains.kotlin.lexer.KtTokens;
import org.jetbrains.kotlin.load.java.JvmAbi;
import org.jetbrains.kotlin.psi.KtCallableDeclaration;
import org.jetbrains.kotlin.psi.KtClassOrObject;
import org.jetbrains.kotlin.psi.KtConstructor;
import org.jetbrains.kotlin.psi.KtDeclaration;
import org.jetbrains.kotlin.psi.KtFile;
import org.jetbrains.kotlin.psi.KtNamedFunction;
import org.jetbrains.kotlin.psi.KtObjectDeclaration;
import org.jetbrains.kotlin.psi.KtParameter;
import org.jetbrains.kotlin.psi.KtProperty;
import org.jetbrains.kotlin.psi.KtTypeReference;

/** Lists the declarations of one file under the names that the compiler gives them. Local classes are left out. */
record Declarations(Path path, KtFile file, KotlinPlaces places) {
  void read() {
    String packageName = file.getPackageFqName().asString();
    places.addFile(packageName, path);
    String facade = JvmFileClassUtil.getFileClassInfoNoResolve(file).getFacadeClassFqName().asString();
    for (KtDeclaration declaration : file.getDeclarations()) {
      if (declaration instanceof KtClassOrObject type) readClass(type.getFqName().asString(), type);
      else readMember(facade, declaration);
    }
  }

  private void readClass(String name, KtClassOrObject type) {
    if (type.getPrimaryConstructor() != null) readMember(name, type.getPrimaryConstructor());
    for (KtParameter parameter : type.getPrimaryConstructorParameters()) {
      if (parameter.hasValOrVar()) readProperty(name, parameter);
    }
    for (KtDeclaration member : type.getDeclarations()) {
      if (member instanceof KtClassOrObject nested) readClass(name + "$" + nested.getName(), nested);
      else readMember(name, member);
      // The fields of a companion, and its @JvmStatic methods, are members of the class around it.
      if (member instanceof KtObjectDeclaration object && object.isCompanion()) object.getDeclarations().forEach(each -> readMember(name, each));
    }
  }

  private void readMember(String owner, KtDeclaration member) {
    if (member instanceof KtProperty property) readProperty(owner, property);
    if (member instanceof KtConstructor<?> constructor) places.addMethod(owner, "<init>", placeOf(member), parametersOf(constructor));
    if (member instanceof KtNamedFunction function) {
      var renamed = function.getAnnotationEntries().stream().filter(each -> String.valueOf(each.getShortName()).equals("JvmName")).findAny();
      String name = renamed.map(JvmFileClassUtil.INSTANCE::getLiteralStringFromAnnotation).orElse(function.getName());
      places.addMethod(owner, name, placeOf(member), parametersOf(function));
    }
  }

  private void readProperty(String owner, KtCallableDeclaration property) {
    String name = property.getName();
    String place = placeOf(property);
    places.addField(owner, name, place);
    places.addField(owner, name + JvmAbi.DELEGATED_PROPERTY_NAME_SUFFIX, place);
    places.addMethod(owner, JvmAbi.getterName(name), place, List.of());
    places.addMethod(owner, JvmAbi.setterName(name), place, List.of(parameter(property.getTypeReference(), place)));
  }

  private List<Parameter> parametersOf(KtCallableDeclaration function) {
    List<Parameter> parameters = new ArrayList<>();
    if (function.getReceiverTypeReference() != null) parameters.add(parameter(function.getReceiverTypeReference(), placeOf(function)));
    for (KtParameter each : function.getValueParameters()) parameters.add(parameter(each.getTypeReference(), placeOf(each)));
    if (function.hasModifier(KtTokens.SUSPEND_KEYWORD)) parameters.add(new Parameter("Continuation", null));
    return parameters;
  }

  private static Parameter parameter(KtTypeReference type, String place) {
    return new Parameter(type == null ? "" : type.getText().replaceAll("(?s)[<?].*", "").replaceAll(".*[. ]", ""), place);
  }

  private String placeOf(KtDeclaration declaration) {
    return places.place(path, StringUtil.offsetToLineNumber(file.getText(), declaration.getTextOffset()) + 1);
  }
}
