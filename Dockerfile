FROM python:3.12-slim

RUN --mount=type=bind,target=/source \
    pip install --no-cache-dir -c /source/constraints.txt /source \
    && python -c 'from acoustics import site; site.compile_kernels()' \
    && useradd --system --create-home noisewall \
    && install -d -o noisewall -m 700 /data

USER noisewall
WORKDIR /home/noisewall
ENV NOISEWALL_DATA_DIR=/data PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000
CMD ["noisewall", "serve", "--host", "0.0.0.0"]
