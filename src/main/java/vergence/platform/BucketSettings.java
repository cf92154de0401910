package vergence.platform;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** The VERGENCE_S3_ variables, and which of them to blame when the store refuses. */
record BucketSettings(String name, String region, AwsBasicCredentials keys, Optional<URI> endpoint) {
    /** Empty if no bucket is named. */
    static Optional<BucketSettings> from(Map<String, String> environment) {
        return setting(environment, "BUCKET")
                .map(name -> new BucketSettings(
                        name,
                        region(setting(environment, "REGION").orElse("us-east-1")),
                        AwsBasicCredentials.create(
                                required(environment, "ACCESS_KEY"), required(environment, "SECRET_KEY")),
                        setting(environment, "ENDPOINT").map(BucketSettings::endpoint)));
    }

    String explain(SdkException failure) {
        if (!(failure instanceof S3Exception refusal)) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            return endpoint.map(URI::toString).orElse("Amazon S3 in " + region) + " cannot be reached (" + cause
                    + "). Check VERGENCE_S3_" + (endpoint.isPresent() ? "ENDPOINT" : "REGION") + " and the network.";
        }
        AwsErrorDetails details = refusal.awsErrorDetails();
        String code = String.valueOf(details.errorCode());
        String said = details.errorMessage() == null ? "status " + refusal.statusCode() : details.errorMessage();
        Optional<String> home = details.sdkHttpResponse()
                .firstMatchingHeader("x-amz-bucket-region")
                .filter(actual -> !actual.equals(region));
        if (home.isPresent()) {
            return "the bucket " + name + " is in the region " + home.get() + ", not " + region
                    + ". Set VERGENCE_S3_REGION=" + home.get() + ".";
        }
        if (refusal.statusCode() == 301 || code.matches("AuthorizationHeaderMalformed|InvalidRegion.*")) {
            return "the bucket " + name + " is not in the region " + region + " (" + said
                    + "). Set VERGENCE_S3_REGION to its region.";
        }
        if (code.equals("RequestTimeTooSkewed")) {
            return "this machine's clock is too far from the store's. Set the clock.";
        }
        return switch (refusal.statusCode()) {
            case 404 -> "there is no bucket named " + name + ". Create it, or correct VERGENCE_S3_BUCKET.";
            case 401, 403 ->
                "it refused the keys (" + said + "). Check VERGENCE_S3_ACCESS_KEY and VERGENCE_S3_SECRET_KEY,"
                        + " and that they may list, read, write and delete in " + name + ".";
            default ->
                "it answered \"" + said + "\". Check VERGENCE_S3_ENDPOINT, VERGENCE_S3_BUCKET and VERGENCE_S3_REGION.";
        };
    }

    private static String region(String text) {
        if (!text.matches("[A-Za-z0-9][A-Za-z0-9_.-]*")) {
            throw Problem.invalid("VERGENCE_S3_REGION must be a code such as eu-west-1, but is \"" + text + "\".");
        }
        return text;
    }

    private static URI endpoint(String text) {
        if (!text.contains("://")) {
            throw Problem.invalid("VERGENCE_S3_ENDPOINT must begin with https:// or http://. Write https://" + text
                    + ", or http:// for a store without TLS.");
        }
        try {
            URI address = new URI(text).parseServerAuthority();
            if (text.matches("(?i)https?://.*") && address.getHost() != null) {
                return address;
            }
        } catch (URISyntaxException e) {
            throw Problem.invalid("VERGENCE_S3_ENDPOINT is not an address: " + e.getMessage()
                    + ". It must look like https://host:9000.");
        }
        throw Problem.invalid("VERGENCE_S3_ENDPOINT must look like https://host:9000, but is \"" + text + "\".");
    }

    private static Optional<String> setting(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get("VERGENCE_S3_" + name))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    private static String required(Map<String, String> environment, String name) {
        return setting(environment, name)
                .orElseThrow(
                        () -> Problem.invalid("VERGENCE_S3_BUCKET is set, so VERGENCE_S3_" + name + " must be too."));
    }
}
