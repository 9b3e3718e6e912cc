# docker compose up                            the service alone: http://localhost:8080/
# docker compose --profile cluster up gateway  nginx, two replicas and PostgreSQL: http://localhost:8081/mbv/

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  # Stopping takes up to six seconds more than MBV_SHUTDOWN_GRACE, which is 4 s.
  stop_grace_period: 30s

x-replica: &replica
  <<: *confined
  profiles: [cluster]
  build: .
  environment:
    MBV_DATABASE_URL: postgres://mbv@postgres/mbv
    PGPASSWORD: ${POSTGRES_PASSWORD:-mbv}
    MBV_PATH_PREFIX: /mbv
  depends_on:
    postgres: { condition: service_healthy }

services:
  mbv:
    <<: *confined
    build: .
    ports: ["127.0.0.1:8080:8080"]

  gateway:
    <<: *confined
    profiles: [cluster]
    image: nginx:stable
    user: nginx
    tmpfs: [/tmp]
    volumes: ["./deploy/nginx.conf:/etc/nginx/nginx.conf:ro"]
    command: [nginx, -e, stderr, -g, "daemon off; error_log stderr;"]
    ports: ["127.0.0.1:8081:8080"]
    depends_on:
      replica-a: { condition: service_healthy }
      replica-b: { condition: service_healthy }

  replica-a: *replica
  replica-b: *replica

  postgres:
    profiles: [cluster]
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: mbv
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-mbv}
    volumes: ["jobs:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=mbv]
      interval: 2s
      retries: 30

volumes:
  jobs:
