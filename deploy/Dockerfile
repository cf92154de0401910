# From the root of a checkout: docker build -f deploy/Dockerfile -t vergence .
FROM maven:3-eclipse-temurin-17 AS build
WORKDIR /source
COPY .mvn .mvn
COPY pom.xml .
COPY src/main src/main
RUN mvn -B -q package -Dmaven.test.skip -Dassembly.skipAssembly

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --create-home --home-dir /var/lib/vergence vergence
COPY bin/vergence /opt/vergence/bin/vergence
COPY --from=build /source/target/quarkus-app /opt/vergence/lib
USER vergence
ENV VERGENCE_HOST=0.0.0.0 VERGENCE_DATA_DIR=/var/lib/vergence/data
VOLUME /var/lib/vergence
EXPOSE 8080
ENTRYPOINT ["/opt/vergence/bin/vergence"]
CMD ["serve"]
