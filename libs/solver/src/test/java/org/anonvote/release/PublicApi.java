package org.anonvote.release;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Describes a class as facts that a program may rely on, one a line. A compatible change only adds facts: so what would
 * break a program by being added, such as {@code final} or an abstract method, takes a fact away.
 */
public final class PublicApi {
    private PublicApi() {}

    /** Prints the facts of the public classes among those named. */
    public static void main(String[] classes) {
        Arrays.stream(classes).sorted().flatMap(PublicApi::facts).forEach(System.out::println);
    }

    /** Those of a release's facts that are not true of today's classes. */
    public static List<String> noLongerTrue(List<String> released) {
        Set<String> current = released.stream()
                .map(fact -> fact.split(" ")[0])
                .distinct()
                .flatMap(PublicApi::facts)
                .collect(Collectors.toSet());
        return released.stream().filter(fact -> !current.contains(fact)).toList();
    }

    /** None, if the class is not there or not public. */
    static Stream<String> facts(String className) {
        try {
            Class<?> type = Class.forName(className, false, PublicApi.class.getClassLoader());
            return isPublic(type) ? facts(type).distinct().sorted().map(fact -> className + " " + fact) : Stream.of();
        } catch (ClassNotFoundException e) {
            return Stream.of();
        }
    }

    static Stream<String> facts(Class<?> type) {
        Stream<Executable> methods = Arrays.stream(type.getMethods())
                .filter(method -> !method.isBridge() && !isOfEveryObject(method))
                .filter(method -> method.getDeclaringClass() == type || !isOfTheJdk(method.getDeclaringClass()))
                .map(Executable.class::cast);
        return Stream.of(
                        Stream.of("is " + kind(type) + typeParameters(type.getTypeParameters())),
                        supertypes(type).map(supertype -> "extends " + name(supertype)),
                        extensibility(type),
                        Stream.concat(Arrays.stream(type.getConstructors()), methods)
                                .map(member -> "has " + signature(member)),
                        Arrays.stream(type.getFields()).map(PublicApi::field))
                .flatMap(facts -> facts);
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return "an interface";
        }
        if (type.isEnum() || type.isRecord()) {
            return type.isEnum() ? "an enum" : "a record";
        }
        return Modifier.isAbstract(type.getModifiers()) ? "an abstract class" : "a class";
    }

    private static Stream<String> extensibility(Class<?> type) {
        if (Modifier.isFinal(type.getModifiers()) || type.isSealed() || type.isEnum()) {
            return Stream.of();
        }
        List<String> required = Arrays.stream(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(PublicApi::signature)
                .sorted()
                .toList();
        return Stream.of("can be extended by implementing " + required);
    }

    /** Ours at any height, and the JDK's only as far as ours name them: what lies above varies with its version. */
    private static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> direct = Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()));
        Stream<Type> higher = Stream.concat(
                        Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(supertype -> !isOfTheJdk(supertype))
                .flatMap(PublicApi::supertypes);
        return Stream.concat(direct, higher)
                .filter(supertype -> !supertype.equals(Object.class) && !supertype.equals(Record.class))
                .filter(supertype -> !(supertype instanceof Class<?> plain) || isPublic(plain));
    }

    private static String signature(Executable member) {
        String head = member instanceof Method method
                ? (Modifier.isStatic(method.getModifiers()) ? "static " : "") + name(method.getGenericReturnType())
                        + " " + method.getName()
                : "new";
        List<Class<?>> checked = Arrays.stream(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .toList();
        return head + typeParameters(member.getTypeParameters()) + "("
                + names(Arrays.stream(member.getGenericParameterTypes())) + (member.isVarArgs() ? "...)" : ")")
                + (checked.isEmpty() ? "" : " throws " + names(checked.stream()));
    }

    private static String field(Field field) {
        return "has " + (Modifier.isStatic(field.getModifiers()) ? "static " : "") + name(field.getGenericType()) + " "
                + field.getName();
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        return Arrays.stream(variables)
                .map(variable -> "<" + variable + " extends " + names(Arrays.stream(variable.getBounds())) + ">")
                .collect(Collectors.joining());
    }

    private static String names(Stream<? extends Type> types) {
        return types.map(PublicApi::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("java\\.(lang|util)\\.(?=[A-Z])", "");
    }

    private static boolean isPublic(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                .allMatch(level -> Modifier.isPublic(level.getModifiers()));
    }

    private static boolean isOfTheJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    private static boolean isOfEveryObject(Method method) {
        return Arrays.stream(Object.class.getMethods())
                .anyMatch(own -> own.getName().equals(method.getName())
                        && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
    }
}
