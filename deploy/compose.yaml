# Put VERGENCE_DOMAIN and POSTGRES_PASSWORD (letters and digits) in deploy/.env, then: docker compose up -d
# The first password is in: docker compose logs vergence
name: vergence

services:
  vergence:
    build: {context: .., dockerfile: deploy/Dockerfile}
    # Reaps the encoders that a killed job leaves.
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      VERGENCE_DATABASE_URL: postgresql://vergence:${POSTGRES_PASSWORD:?}@postgres:5432/vergence
      VERGENCE_PUBLIC_URL: https://${VERGENCE_DOMAIN:?}
      # No port is published, so only the other services here can connect.
      VERGENCE_TRUSTED_PROXIES: 0.0.0.0/0
    volumes: [vergence:/var/lib/vergence]
    depends_on:
      postgres: {condition: service_healthy}

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: vergence
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, vergence]
      interval: 5s
    volumes: [postgres:/var/lib/postgresql/data]

  proxy:
    image: caddy:2
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    environment:
      VERGENCE_DOMAIN: ${VERGENCE_DOMAIN:?}
      VERGENCE_UPSTREAM: vergence:8080
    volumes: [./Caddyfile:/etc/caddy/Caddyfile:ro, proxy:/data]

volumes:
  vergence:
  postgres:
  proxy:
