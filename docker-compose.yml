# Put MYSQL_PASSWORD (letters and digits) into .env, then: docker compose up
# For several processes, see docs/deployment.md.

# Docker keeps a container's log without end, unless it is told otherwise.
x-logging: &logging
  driver: json-file
  options:
    max-size: 10m
    max-file: '5'

services:
  site:
    build: .
    restart: unless-stopped
    logging: *logging
    ports:
      - '127.0.0.1:${SITE_PORTS:-3000}:3000'
    environment:
      BASE_URL: ${BASE_URL:-http://localhost:3000}
      DATABASE_URL: mysql://guildhall:${MYSQL_PASSWORD:?Put a MYSQL_PASSWORD of letters and digits into .env}@mysql/guildhall
      REDIS_URL: redis://redis
      S3_URL: ${S3_URL:-}
      SMTP_URL: ${SMTP_URL:-}
      MAIL_FROM: ${MAIL_FROM:-}
      # One proxy, as only this machine reaches the port. It arrives from Docker's gateway, so `loopback` cannot match.
      TRUST_PROXY: ${TRUST_PROXY:-1}
      FETCH_ALLOW_HOSTS: ${FETCH_ALLOW_HOSTS:-}
      METRICS_TOKEN: ${METRICS_TOKEN:-}
      # A folder in the container, such as /data/theme.
      THEME_DIR: ${THEME_DIR:-}
      # Add-ons, which are installed under /data. See docs/deployment.md.
      MODULES: ${MODULES:-}
      LOG_LEVEL: ${LOG_LEVEL:-}
    volumes:
      - site:/data
    # The site gives requests under way ten seconds, and then waits for its jobs.
    stop_grace_period: 30s
    depends_on:
      mysql:
        condition: service_healthy
      redis:
        condition: service_started

  mysql:
    image: mysql:8.4
    restart: unless-stopped
    logging: *logging
    environment:
      MYSQL_DATABASE: guildhall
      MYSQL_USER: guildhall
      MYSQL_PASSWORD: ${MYSQL_PASSWORD:?}
      MYSQL_RANDOM_ROOT_PASSWORD: 'yes'
    volumes:
      - mysql:/var/lib/mysql
    healthcheck:
      # Over TCP, as the server that sets up a new volume listens on its socket only.
      test: ['CMD', 'mysqladmin', 'ping', '--host=127.0.0.1', '--silent']
      interval: 5s
      retries: 30

  # It holds nothing that must last, and no port of it is published.
  redis:
    image: redis:7
    restart: unless-stopped
    logging: *logging
    command: ['redis-server', '--save', '']
    healthcheck:
      test: ['CMD', 'redis-cli', 'ping']

volumes:
  site:
  mysql:
