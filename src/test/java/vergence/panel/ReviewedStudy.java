package vergence.panel;

import io.restassured.path.json.JsonPath;
import java.util.List;
import vergence.testing.Researcher;

/** One study's participants, as the researcher sees them through the API. */
record ReviewedStudy(Researcher researcher, String slug) {
    JsonPath roster() {
        return JsonPath.from(download("participants"));
    }

    List<String> approved() {
        return download("participants/approved.txt").lines().toList();
    }

    String download(String route) {
        return researcher
                .request()
                .get("/api/studies/" + slug + "/" + route)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }
}
