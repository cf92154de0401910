package vergence.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import vergence.testing.Browsers;
import vergence.testing.Commands;
import vergence.testing.Server;

/** Wherever a method or a screen is chosen, the choices are those that the manual defines. */
class ScoringChoicesIT {
    private static final Server server = Server.shared();

    /** The first column of the table under this heading. */
    private static List<String> documented(String heading) throws IOException {
        List<String> names = Files.readAllLines(Path.of("docs/statistics.md")).stream()
                .dropWhile(line -> !line.equals("## " + heading))
                .skip(1)
                .takeWhile(line -> !line.startsWith("## "))
                .filter(line -> line.startsWith("| `"))
                .map(line -> line.split("`", -1)[1])
                .toList();
        assertThat(names).isNotEmpty();
        return names;
    }

    @Test
    void theDesignerOffersThem() throws IOException {
        String slug = server.researcher().create("title: Choices\ntemplate: custom\n");
        try (Page page = Browsers.signedIn(server)) {
            page.navigate(server.url("/admin/studies/" + slug + "/design"));
            for (String kind : List.of("Method", "Screen")) {
                Locator menu = page.getByRole(
                        AriaRole.COMBOBOX,
                        new Page.GetByRoleOptions().setName(kind).setExact(true));
                menu.waitFor();
                assertThat(menu.locator("option").allTextContents()).isEqualTo(documented(kind + "s"));
            }
        }
    }

    @Test
    void theHelpListsThem() throws IOException {
        assertThat(Commands.run("analyze", "--help").out().replaceAll("\\s+", ""))
                .contains(String.join(",", documented("Methods")) + ".", String.join(",", documented("Screens")) + ".");
    }

    @Test
    void theApiDescriptionListsThem() throws IOException {
        var api = server.researcher().request().get("/api/openapi?format=json").jsonPath();
        String parameter = "paths.'/api/studies/{slug}/results'.get.parameters.find { it.name == '%s' }.description";
        assertThat(api.getString(parameter.formatted("method"))).contains(documented("Methods"));
        assertThat(api.getString(parameter.formatted("screen"))).contains(documented("Screens"));
    }
}
