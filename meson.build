project('chiaro', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')

# The registry: the folders of engine/modes and ui/modes, in the order of ChiaroMode.
modes = ['contour', 'mesh', 'shading', 'blend', 'paint', 'fill', 'style']

add_project_arguments(
  '-DCHIARO_N_MODES=@0@'.format(modes.length()),
  '-DCHIARO_MODES=EACH(@0@)'.format(')EACH('.join(modes)),
  '-DGETTEXT_PACKAGE="chiaro"',
  '-DG_LOG_DOMAIN="Chiaro"',
  '-DCHIARO_VERSION="@0@"'.format(meson.project_version()),
  '-DCHIARO_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-D_DEFAULT_SOURCE',
  cc.get_supported_arguments(
    # Fused operations would break double-double arithmetic, and make CPU levels disagree.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-Wshadow',
    '-Wmissing-prototypes',
    '-Wvla',
    '-Wno-unused-parameter',
  ),
  language: 'c',
)

if host_machine.cpu_family() == 'x86_64'
  add_project_arguments('-DCHIARO_X86_KERNELS', language: 'c')
endif

subdir('engine')
subdir('binding')
subdir('filter')
if get_option('plugin')
  gimpui = dependency('gimpui-3.0', include_type: 'system')
  gimp = dependency('gimp-3.0')

  # Meson's libdir need not be GIMP's: on Debian it is only if dpkg-dev is installed.
  if get_option('plugin_dir') != ''
    plugin_dir = get_option('plugin_dir') / 'chiaro'
  elif gimp.get_variable(pkgconfig: 'prefix') == get_option('prefix')
    plugin_dir = gimp.get_variable(pkgconfig: 'gimplibdir') / 'plug-ins/chiaro'
  else
    plugin_dir = get_option('libdir') / 'gimp/3.0/plug-ins/chiaro'
  endif
  subdir('ui')
  subdir('plugin')
  install_data('packaging/org.gimp.GIMP.Plugin.Chiaro.metainfo.xml',
    install_dir: get_option('datadir') / 'metainfo',
  )
endif
subdir('po')
if get_option('tests')
  subdir('tests')
endif
