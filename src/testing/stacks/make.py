"""Writes stacks.zip with other programs' encoders: python3 src/testing/stacks/make.py

Needs netCDF4, nibabel, pydicom and tifffile. Unless a file says otherwise, it holds CUBE: 4 frames
of 5 rows and 7 columns, north up, with a gap at frame 1, row 2, column 3.
"""
import os, tempfile, zipfile
import netCDF4, nibabel, numpy as np, pydicom, tifffile

TARGET = os.path.abspath(os.path.join(os.path.dirname(__file__), 'stacks.zip'))
os.chdir(tempfile.mkdtemp())
WHOLE = np.fromfunction(lambda f, y, x: 100 * f + 10 * y + x, (4, 5, 7))
CUBE = np.ma.masked_equal(WHOLE, 123)


def netcdf(name, kind, order=('time', 'lat', 'lon'), south_first=False, extra=(), group=None, **options):
    attributes = options.pop('attributes', {})
    with netCDF4.Dataset(name, 'w', format=options.pop('format', 'NETCDF4')) as file:
        for axis, length in dict(time=None if order[0] == 'time' else 4, depth=2, lat=5, lon=7).items():
            file.createDimension(axis, length)
        if not options.pop('bare', False):
            file.createVariable('time', 'f8', ('time',))[:] = [0, 24, 48, 96]
            file['time'].units = 'hours since 2020-02-28 00:00:00'
        file.createVariable('lat', 'f4', ('lat',))[:] = np.arange(5) * (1 if south_first else -1)
        values = CUBE[:, ::-1] if south_first else CUBE
        axes = ['time', 'lat', 'lon']
        if 'depth' in order:
            values, axes = np.ma.stack([values, values + 1000]), ['depth', *axes]
        for index, variable in enumerate(['heat', *extra]):
            home = file.createGroup(group) if group else file
            own = home.createVariable(variable, kind, order, **options)
            own.setncatts(dict(units='K', **attributes))
            own[:] = values.transpose([axes.index(axis) for axis in order]) + 1000 * index


PACKED = dict(scale_factor=0.5, add_offset=-8.0)
netcdf('classic.nc', 'f4', format='NETCDF3_CLASSIC', fill_value=1e20, extra=['salt'])
netcdf('classic-one-record.nc', 'i2', format='NETCDF3_CLASSIC', bare=True)
netcdf('classic-packed.nc', 'i2', south_first=True, format='NETCDF3_64BIT_OFFSET', fill_value=-1, attributes=PACKED)
netcdf('classic-transposed.nc', 'f8', ('lon', 'lat', 'time'), format='NETCDF3_CLASSIC', attributes=dict(missing_value=-9.0))
netcdf('hdf5-packed.nc', 'u2', south_first=True, zlib=True, fill_value=9999, attributes=PACKED)
netcdf('hdf5-big-endian.nc', '>f4', endian='big', bare=True, fill_value=np.nan)
netcdf('hdf5-group.nc', 'i8', group='sea', fill_value=-5)
netcdf('hdf5-depths.nc', 'f4', ('time', 'depth', 'lat', 'lon'))
netcdf('cdf5.nc', 'f4', format='NETCDF3_64BIT_DATA')
with netCDF4.Dataset('too-large.nc', 'w') as file:
    for axis in 'time', 'lat', 'lon':
        file.createDimension(axis, 3000)
    file.createVariable('heat', 'f4', ('time', 'lat', 'lon'), zlib=True)

# Pixels of 30 m, whose north-western corner is at 500000 E, 4000150 N in UTM zone 33.
GEO = [(34735, 'H', 8, (1, 1, 0, 1, 3072, 0, 1, 32633)), (42113, 's', 0, '-99')]
for name, values, step, north in ('north-up', CUBE, 30, 4000150), ('south-up', CUBE[:, ::-1], -30, 4000000):
    tags = [(33550, 'd', 3, (30, step, 0)), (33922, 'd', 6, (0, 0, 0, 500000, north, 0)), *GEO]
    bands = values.filled(-99).astype('i2').transpose(1, 2, 0)
    tifffile.imwrite(f'{name}.tif', bands, photometric='minisblack', planarconfig='contig', extratags=tags, byteorder='>')

np.save('first.npy', CUBE.filled(np.nan))
np.save('last.npy', CUBE.filled(np.inf).transpose(1, 2, 0))
# Three slices, of which the second is WHOLE.
volumes = np.stack([WHOLE - 1000, WHOLE, WHOLE + 1000]).transpose(3, 2, 0, 1)
nibabel.save(nibabel.Nifti1Image(volumes.astype('i2'), np.eye(4)), 'volumes.nii.gz')

# WHOLE as a series, whose names and instance numbers both mislead.
for name, frame in zip('cadb', range(4)):
    file = pydicom.Dataset()
    file.SeriesInstanceUID, file.InstanceNumber = '1.2.3', ord(name)
    file.ImageOrientationPatient, file.ImagePositionPatient = [1, 0, 0, 0, 1, 0], [0, 0, 2.5 * frame - 4]
    file.Rows, file.Columns, file.SamplesPerPixel, file.PhotometricInterpretation = 5, 7, 1, 'MONOCHROME2'
    file.BitsAllocated, file.BitsStored, file.HighBit, file.PixelRepresentation = 16, 16, 15, 0
    file.PixelData, file.Modality = WHOLE[frame].astype('<u2').tobytes(), 'CT'
    file.SOPClassUID = '1.2.840.10008.5.1.4.1.1.2'
    file.is_little_endian, file.is_implicit_VR = True, True
    file.save_as(f'slice-{name}.dcm')

with zipfile.ZipFile(TARGET, 'w', zipfile.ZIP_DEFLATED) as archive:
    for name in sorted(os.listdir()):
        archive.write(name)
