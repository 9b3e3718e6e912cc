# Both bases are Debian of one release, since the binary links to its libc.
ARG BUILD_IMAGE=rust:1.95-bookworm
ARG RUNTIME_IMAGE=debian:bookworm-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /src
COPY . .
RUN cargo build --release --locked --bin mbv && strip target/release/mbv
RUN deploy/notices.sh /notices && mkdir -p /etc/ssl/certs && cp -rL /etc/ssl/certs /roots

FROM ${RUNTIME_IMAGE}
COPY --from=build /src/target/release/mbv /usr/local/bin/mbv
COPY --from=build /notices /usr/share/doc/mbv-solver
# The public authorities, for a database whose certificate is from one.
COPY --from=build /roots /etc/ssl/certs
USER 10001:10001
ENV MBV_LISTEN=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["mbv", "health"]
ENTRYPOINT ["mbv"]
CMD ["serve"]
