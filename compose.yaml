# Put POSTGRES_PASSWORD, of letters and digits, into a file named .env beside this one.
services:
  tagtree:
    build: .
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - "127.0.0.1:3000:3000"
    environment:
      DATABASE_URL: postgres://tagtree:${POSTGRES_PASSWORD:?Set it in .env}@postgres/tagtree
      TAGTREE_BACKUP_DIR: /data/backups
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    command: postgres -c jit=off -c work_mem=32MB -c random_page_cost=1.1
    environment:
      POSTGRES_USER: tagtree
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U tagtree
      interval: 5s
      retries: 20

volumes:
  data:
  postgres:
