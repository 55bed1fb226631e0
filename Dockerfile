# It must have glibc, as the embedded Postgres does not run on Alpine.
ARG BASE=node:22-bookworm-slim

FROM ${BASE} AS build
WORKDIR /source
COPY package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm pack --pack-destination /tmp \
  && mkdir /app \
  && tar -xzf /tmp/tagtree-*.tgz -C /app --strip-components 1
WORKDIR /app
COPY package-lock.json ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund

FROM ${BASE}
COPY --from=build /app /app
RUN ln -s /app/lib/cli/bin.mjs /usr/local/bin/tagtree \
  && install -d -o node -g node /data
USER node
ENV TAGTREE_DATA=/data PORT=3000
VOLUME /data
EXPOSE 3000
# An upgrade backs up and migrates before it answers.
HEALTHCHECK --start-period=10m --interval=30s --timeout=10s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
# With no shell between, SIGTERM reaches Tagtree, which ends its requests and then its Postgres.
ENTRYPOINT ["tagtree"]
CMD ["serve", "--host", "0.0.0.0"]
