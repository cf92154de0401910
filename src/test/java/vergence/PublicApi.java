package vergence;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.STATIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;

/** What a program can be compiled against, one line for each class, supertype and member. */
public final class PublicApi {
    private PublicApi() {}

    /** Prints the list for a folder of classes, to be kept as a release's file in src/test/resources/public-api. */
    public static void main(String[] arguments) {
        lines(new ClassFileImporter().importPath(arguments[0])).forEach(System.out::println);
    }

    static List<String> lines(JavaClasses product) {
        return Stream.concat(
                        types(product).flatMap(PublicApi::describe),
                        members(product).map(PublicApi::describe))
                .map(line -> line.replaceAll("\\b(java\\.lang|java\\.util|vergence)\\.", ""))
                .sorted()
                .toList();
    }

    static Stream<JavaMember> members(JavaClasses product) {
        return types(product)
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(PUBLIC)
                        || member.getModifiers().contains(PROTECTED))
                .filter(member -> !member.getModifiers().contains(SYNTHETIC));
    }

    private static Stream<JavaClass> types(JavaClasses product) {
        return product.stream().filter(type -> isReachable(type) && !ProductPackages.isInternal(type));
    }

    private static boolean isReachable(JavaClass type) {
        return type.getModifiers().contains(PUBLIC)
                && type.getEnclosingClass().map(PublicApi::isReachable).orElse(true);
    }

    private static Stream<String> describe(JavaClass type) {
        return Stream.concat(type.getRawSuperclass().stream(), type.getRawInterfaces().stream())
                .filter(PublicApi::isReachable)
                .map(parent -> type.getName() + " is " + parent.getName());
    }

    private static String describe(JavaMember member) {
        String name =
                member.getOwner().getName() + (member.getModifiers().contains(STATIC) ? "." : "#") + member.getName();
        if (member instanceof JavaCodeUnit code) {
            return name
                    + code.getParameterTypes().stream().map(JavaType::getName).collect(joining(", ", "(", "): "))
                    + code.getReturnType().getName();
        }
        return name + ": " + ((JavaField) member).getType().getName();
    }
}
