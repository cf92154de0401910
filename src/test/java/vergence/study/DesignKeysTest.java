package vergence.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import vergence.study.keys.Default;
import vergence.study.keys.DesignKeys;

class DesignKeysTest {
    private static Stream<RecordComponent> keysOf(Type type) {
        if (type instanceof ParameterizedType listOrMap) {
            return Stream.of(listOrMap.getActualTypeArguments()).flatMap(DesignKeysTest::keysOf);
        }
        return type instanceof Class<?> record && record.isRecord()
                ? Stream.of(record.getRecordComponents())
                        .flatMap(key -> Stream.concat(Stream.of(key), keysOf(key.getGenericType())))
                : Stream.empty();
    }

    private static Design read(String studyFile) {
        return StudyFile.read("study", studyFile.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aStoredDesignGetsTheDefaultOfEachKeyThatItLacks() throws IOException {
        Design design = read("{title: Old, attention: {repeats: 5}}");
        ObjectNode older = (ObjectNode) new ObjectMapper().readTree(StudyFile.toJson(design));
        older.remove(List.of("replay", "viewing"));
        older.withObjectProperty("attention").remove("traps");
        ((ObjectNode) older.path("groups").get(0)).remove("target");

        Design opened = StudyFile.stored(older.toString());

        assertThat(opened.replay()).isTrue();
        assertThat(opened.viewing().displays()).containsExactly("anaglyph", "side-by-side");
        assertThat(opened.attention().traps()).isEqualTo(2);
        assertThat(opened.attention().repeats()).isEqualTo(5);
        assertThat(opened.groups().get(0).target()).isEqualTo(15);
    }

    /** The files are what release 0.1.0 stored for a study file with only a title and a template. */
    @Test
    void aBareStudyFileMeansWhatItMeantInTheRelease() throws IOException {
        for (String template : Templates.NAMES) {
            Path released = Path.of("src/test/resources/released-designs", template + ".json");
            assertThat(read("{title: T, template: " + template + "}"))
                    .isEqualTo(StudyFile.stored(Files.readString(released)));
        }
    }

    @Test
    void aKeyThatTheFirstReleaseLackedHasADefaultOrMayBeAbsent() throws IOException {
        String released = Files.readString(Path.of("src/test/resources/public-api/0.1.0.txt"));
        assertThat(keysOf(Design.class)
                        .filter(key -> !released.contains(
                                key.getDeclaringRecord().getName().replace("vergence.", "") + "#" + key.getName()
                                        + "()")))
                .allMatch(key -> key.isAnnotationPresent(Default.class)
                        || key.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }

    @Test
    void theManualNamesEveryKey() throws IOException {
        var manual = new StringBuilder();
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            for (Path page : pages.filter(Files::isRegularFile).toList()) {
                manual.append(Files.readString(page));
            }
        }
        String text = manual.toString();
        assertThat(keysOf(Design.class).map(DesignKeys::key).filter(key -> !key.equals("clip")))
                .isNotEmpty()
                .allMatch(key -> text.matches("(?s).*[`{. ]" + key + "[`,:}].*"));
    }
}
