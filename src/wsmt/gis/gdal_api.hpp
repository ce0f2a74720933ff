// The functions of GDAL's C interface that are used here, with `void` for its opaque types. Its headers are not needed.
#pragma once

#include <cstdint>

#include "wsmt/support/installed.hpp"

namespace wsmt {

struct GdalApi {
  using Words = const char* const*;

  SharedLibrary library;
  void (*all_register)() = library["GDALAllRegister"];
  void (*push_error_handler)(void (*)(int, int, const char*), void*) = library["CPLPushErrorHandlerEx"];
  void (*pop_error_handler)() = library["CPLPopErrorHandler"];
  void* (*error_handler_data)() = library["CPLGetErrorHandlerUserData"];
  void (*set_thread_option)(const char*, const char*) = library["CPLSetThreadLocalConfigOption"];
  void (*free)(void*) = library["VSIFree"];
  void (*free_words)(char**) = library["CSLDestroy"];

  void* (*file_from_memory)(const char*, char*, std::uint64_t, int) = library["VSIFileFromMemBuffer"];
  int (*close_file)(void*) = library["VSIFCloseL"];
  int (*unlink)(const char*) = library["VSIUnlink"];
  char** (*files_under)(const char*) = library["VSIReadDirRecursive"];
  int (*ingest_file)(void*, const char*, char**, std::uint64_t*, std::int64_t) = library["VSIIngestFile"];

  void* (*open)(const char*, unsigned, Words, Words, Words) = library["GDALOpenEx"];
  void (*close)(void*) = library["GDALClose"];
  int (*layer_count)(void*) = library["GDALDatasetGetLayerCount"];
  void* (*layer)(void*, int) = library["GDALDatasetGetLayer"];
  void* (*layer_named)(void*, const char*) = library["GDALDatasetGetLayerByName"];

  const char* (*layer_name)(void*) = library["OGR_L_GetName"];
  unsigned (*layer_type)(void*) = library["OGR_L_GetGeomType"];
  void* (*layer_system)(void*) = library["OGR_L_GetSpatialRef"];
  void* (*layer_fields)(void*) = library["OGR_L_GetLayerDefn"];
  std::int64_t (*feature_count)(void*, int) = library["OGR_L_GetFeatureCount"];
  void (*rewind)(void*) = library["OGR_L_ResetReading"];
  void* (*next_feature)(void*) = library["OGR_L_GetNextFeature"];
  int (*system_text)(void*, char**, Words) = library["OSRExportToWktEx"];

  int (*field_count)(void*) = library["OGR_FD_GetFieldCount"];
  void* (*field)(void*, int) = library["OGR_FD_GetFieldDefn"];
  int (*field_named)(void*, const char*) = library["OGR_FD_GetFieldIndex"];
  const char* (*field_name)(void*) = library["OGR_Fld_GetNameRef"];
  int (*field_type)(void*) = library["OGR_Fld_GetType"];
  int (*field_subtype)(void*) = library["OGR_Fld_GetSubType"];

  void (*free_feature)(void*) = library["OGR_F_Destroy"];
  int (*has_value)(void*, int) = library["OGR_F_IsFieldSetAndNotNull"];
  const char* (*text_value)(void*, int) = library["OGR_F_GetFieldAsString"];
  double (*real_value)(void*, int) = library["OGR_F_GetFieldAsDouble"];
  void* (*geometry)(void*) = library["OGR_F_GetGeometryRef"];

  void (*free_geometry)(void*) = library["OGR_G_DestroyGeometry"];
  unsigned (*geometry_type)(void*) = library["OGR_G_GetGeometryType"];
  unsigned (*flat_type)(unsigned) = library["OGR_GT_Flatten"];
  int (*has_curves)(void*, int) = library["OGR_G_HasCurveGeometry"];
  void* (*linear_geometry)(void*, double, char**) = library["OGR_G_GetLinearGeometry"];
  int (*part_count)(void*) = library["OGR_G_GetGeometryCount"];
  void* (*part)(void*, int) = library["OGR_G_GetGeometryRef"];
  int (*point_count)(void*) = library["OGR_G_GetPointCount"];
  void (*point)(void*, int, double*, double*, double*) = library["OGR_G_GetPoint"];

  const char* (*description)(void*) = library["GDALGetDescription"];
  char** (*metadata)(void*, const char*) = library["GDALGetMetadata"];
  int (*raster_columns)(void*) = library["GDALGetRasterXSize"];
  int (*raster_rows)(void*) = library["GDALGetRasterYSize"];
  int (*geotransform)(void*, double*) = library["GDALGetGeoTransform"];
  void* (*raster_system)(void*) = library["GDALGetSpatialRef"];
  int (*is_compound)(void*) = library["OSRIsCompound"];
  double (*linear_unit)(void*, const char*, char**) = library["OSRGetTargetLinearUnits"];

  int (*band_count)(void*) = library["GDALGetRasterCount"];
  void* (*band)(void*, int) = library["GDALGetRasterBand"];
  int (*band_colour)(void*) = library["GDALGetRasterColorInterpretation"];
  const char* (*band_unit)(void*) = library["GDALGetRasterUnitType"];
  double (*band_scale)(void*, int*) = library["GDALGetRasterScale"];
  double (*band_offset)(void*, int*) = library["GDALGetRasterOffset"];
  int (*mask_flags)(void*) = library["GDALGetMaskFlags"];
  void* (*mask_band)(void*) = library["GDALGetMaskBand"];
  int (*read_band)(void*, int, int, int, int, int, void*, int, int, int, int, int) = library["GDALRasterIO"];

  void* (*translate_options)(Words, void*) = library["GDALVectorTranslateOptionsNew"];
  void (*free_translate_options)(void*) = library["GDALVectorTranslateOptionsFree"];
  void (*set_progress)(void*, int (*)(double, const char*, void*),
                       void*) = library["GDALVectorTranslateOptionsSetProgress"];
  void* (*translate)(const char*, void*, int, void**, void*, int*) = library["GDALVectorTranslate"];
};

}  // namespace wsmt
