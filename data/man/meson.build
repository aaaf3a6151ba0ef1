install_man('horarium-cli.1')
if get_option('window')
  install_man('horarium.1')
endif
