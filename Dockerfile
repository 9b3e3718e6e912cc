# Both bases are Debian of one release, since the binary links to its libc and libstdc++.
ARG BUILD_IMAGE=rust:1.95-bookworm
ARG RUNTIME_IMAGE=debian:bookworm-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /src
COPY . .
RUN cargo build --release --locked --bin mbv && strip target/release/mbv

FROM ${RUNTIME_IMAGE}
COPY --from=build /src/target/release/mbv /usr/local/bin/mbv
COPY LICENSE /usr/share/doc/mbv-solver/LICENSE
USER 10001:10001
ENV MBV_LISTEN=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["mbv", "health"]
ENTRYPOINT ["mbv"]
CMD ["serve"]
