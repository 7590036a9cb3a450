package dev.waybill.release;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What code that was compiled against a type relies on, as lines of text. */
final class TypeFacts {
    /** Gaining one of these breaks an implementation, whereas losing one does not. */
    private static final String OBLIGATION = "must implement ";

    private TypeFacts() {}

    /** Each type's name, with its facts indented below it. */
    static String listing(Collection<String> names) throws ClassNotFoundException {
        StringBuilder listing = new StringBuilder();
        for (String name : names) {
            listing.append(name).append('\n');
            of(load(name)).forEach(fact -> listing.append("  ").append(fact).append('\n'));
        }
        return listing.toString();
    }

    static Map<String, Set<String>> parse(String listing) {
        Map<String, Set<String>> types = new LinkedHashMap<>();
        Set<String> facts = new TreeSet<>();
        for (String line : listing.lines().toList()) {
            if (line.startsWith(" ")) {
                facts.add(line.strip());
            } else {
                facts = new TreeSet<>();
                types.put(line, facts);
            }
        }
        return types;
    }

    static List<String> breaks(String name, Set<String> released) {
        Set<String> now;
        try {
            now = of(load(name));
        } catch (ClassNotFoundException e) {
            return List.of(name + " is gone");
        }
        return Stream.concat(
                        released.stream()
                                .filter(fact -> !fact.startsWith(OBLIGATION) && !now.contains(fact))
                                .map(fact -> name + " lost: " + fact),
                        now.stream()
                                .filter(fact -> fact.startsWith(OBLIGATION) && !released.contains(fact))
                                .map(fact -> name + " gained: " + fact))
                .toList();
    }

    static Set<String> of(Class<?> type) {
        Set<String> facts = new TreeSet<>();
        facts.add("is "
                + Modifier.toString(type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
                + " " + kind(type));
        if (isExtensible(type)) {
            facts.add("can be extended");
        }
        if (!Modifier.isAbstract(type.getModifiers()) && hasConstructor(type)) {
            facts.add("is concrete");
        }
        supertypes(type).forEach(parent -> facts.add("is a " + parent.getTypeName()));
        members(type).forEach(member -> {
            facts.add(signature(member));
            if (isExtensible(type) && Modifier.isAbstract(member.getModifiers())) {
                facts.add(OBLIGATION + signature(member));
            }
        });
        return facts;
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, TypeFacts.class.getClassLoader());
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return type.isAnnotation() ? "annotation" : "interface";
        }
        return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface() || hasConstructor(type));
    }

    private static boolean hasConstructor(Class<?> type) {
        return members(type).anyMatch(Constructor.class::isInstance);
    }

    /** The JDK's own hierarchy is left out, because it changes with the JDK. */
    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(
                        Stream.concat(
                                Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces())),
                        ownParents(type).flatMap(TypeFacts::supertypes))
                .filter(parent -> !parent.equals(Object.class));
    }

    private static Stream<Class<?>> ownParents(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent.getName().startsWith("dev.waybill."));
    }

    /** With what it inherits from Waybill's types, so that a member may move up. */
    private static Stream<Member> members(Class<?> type) {
        Stream<Member> inherited =
                ownParents(type).flatMap(TypeFacts::members).filter(member -> !(member instanceof Constructor<?>));
        return Stream.concat(
                        Stream.<Member[]>of(
                                        type.getDeclaredConstructors(),
                                        type.getDeclaredFields(),
                                        type.getDeclaredMethods())
                                .flatMap(Stream::of),
                        inherited)
                .filter(member ->
                        !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
    }

    private static String signature(Member member) {
        String declared =
                member instanceof Executable code ? code.toGenericString() : ((Field) member).toGenericString();
        String owner = member.getDeclaringClass().getName();
        return declared.replace(owner + "." + member.getName(), member.getName())
                .replace(owner + "(", "new(")
                .replaceAll("\\b(final|abstract|default|synchronized|volatile|transient) ", "")
                .replaceAll("\\bjava\\.lang\\.(?=[A-Z])", "");
    }
}
