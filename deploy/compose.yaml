# ChargeBy with PostgreSQL, behind Caddy, which gets a certificate for DOMAIN by itself.
# Put DOMAIN and DATABASE_PASSWORD (letters and digits) in deploy/.env, then: docker compose -f deploy/compose.yaml up -d
name: chargeby

services:
  chargeby:
    build: { context: .., dockerfile: deploy/Dockerfile }
    command: [serve, --bind, 0.0.0.0, --trusted-proxy, 172.29.0.0/24]
    environment:
      CHARGEBY_DATABASE_URL: jdbc:postgresql://postgres/chargeby?user=chargeby&password=${DATABASE_PASSWORD:?}
      CHARGEBY_PUBLIC_URL: https://${DOMAIN:?}
    depends_on:
      postgres: { condition: service_healthy }
    read_only: true
    tmpfs: [/tmp]
    stop_grace_period: 30s
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: chargeby
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, chargeby]
      interval: 5s
    restart: unless-stopped

  caddy:
    image: caddy:2
    environment:
      DOMAIN: ${DOMAIN:?}
    ports: ["80:80", "443:443"]
    volumes: [./Caddyfile:/etc/caddy/Caddyfile:ro, caddy:/data]
    restart: unless-stopped

networks:
  default:
    ipam:
      config: [{ subnet: 172.29.0.0/24 }]

volumes:
  postgres:
  caddy:
