/* Usage: embree_driver TRIANGLES SEGMENTS. The files hold floats: nine for each triangle, and a start and an end for
 * each segment. Prints the seconds that one thread takes to test every segment, and how many are blocked. */
#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static float *read_floats(const char *name, size_t *count) {
  FILE *file = fopen(name, "rb");
  if (!file || fseek(file, 0, SEEK_END) != 0) exit(1);
  *count = (size_t)ftell(file) / sizeof(float);
  rewind(file);
  float *values = malloc(*count * sizeof(float));
  if (!values || fread(values, sizeof(float), *count, file) != *count) exit(1);
  fclose(file);
  return values;
}

static RTCScene build_scene(const float *corners, size_t triangles) {
  RTCDevice device = rtcNewDevice("threads=1");
  if (!device) exit(1);
  RTCGeometry mesh = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  float *vertices = rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, 12, 3 * triangles);
  unsigned *indices = rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 12, triangles);
  memcpy(vertices, corners, 9 * triangles * sizeof(float));
  for (unsigned i = 0; i < 3 * triangles; i++) indices[i] = i;
  rtcCommitGeometry(mesh);
  RTCScene scene = rtcNewScene(device);
  rtcSetSceneBuildQuality(scene, RTC_BUILD_QUALITY_HIGH);
  rtcAttachGeometry(scene, mesh);
  rtcCommitScene(scene);
  return scene;
}

static size_t count_blocked(RTCScene scene, const float *ends, size_t segments) {
#if RTC_VERSION_MAJOR == 3
  struct RTCIntersectContext context;
  rtcInitIntersectContext(&context);
#endif
  size_t blocked = 0;
  for (const float *p = ends; p < ends + 6 * segments; p += 6) {
    struct RTCRay ray = {.org_x = p[0], .org_y = p[1], .org_z = p[2], .tfar = 1, .mask = ~0u,
                         .dir_x = p[3] - p[0], .dir_y = p[4] - p[1], .dir_z = p[5] - p[2]};
#if RTC_VERSION_MAJOR == 3
    rtcOccluded1(scene, &context, &ray);
#else
    rtcOccluded1(scene, &ray, NULL);
#endif
    blocked += ray.tfar < 0;
  }
  return blocked;
}

static double now_s(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  size_t corner_floats, end_floats;
  const float *corners = read_floats(argv[1], &corner_floats);
  const float *ends = read_floats(argv[2], &end_floats);
  RTCScene scene = build_scene(corners, corner_floats / 9);

  count_blocked(scene, ends, end_floats / 6); /* the warm-up */
  double start_s = now_s();
  size_t blocked = count_blocked(scene, ends, end_floats / 6);
  printf("%.9f %zu\n", now_s() - start_s, blocked);
  return 0;
}
