# For colcon alone: Maven builds vnav, and this installs it where ros2 run and ros2 launch look.
cmake_minimum_required(VERSION 3.16)
project(viability_nav NONE)
find_package(ament_cmake REQUIRED)

# The launcher builds whatever has changed.
add_custom_target(jars ALL COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/vnav" --version VERBATIM)

set(share share/${PROJECT_NAME})
install(PROGRAMS vnav DESTINATION ${share})
install(FILES cli/target/vnav.jar cli/target/built DESTINATION ${share}/cli/target)
install(DIRECTORY cli/target/lib DESTINATION ${share}/cli/target)
install(DIRECTORY launch worlds DESTINATION ${share} PATTERN __pycache__ EXCLUDE)

# Installs a script that calls the launcher, which lies at `up` from the script's own folder.
function(install_command name folder up arguments)
  set(script "${CMAKE_CURRENT_BINARY_DIR}/${folder}/${name}")
  file(WRITE "${script}" "#!/bin/sh\nexec \"$(dirname \"$0\")/${up}/${share}/vnav\" ${arguments} \"$@\"\n")
  file(COPY "${script}" DESTINATION "${script}.d" FILE_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  install(PROGRAMS "${script}.d/${name}" DESTINATION ${folder})
endfunction()

install_command(vnav bin .. "")
install_command(vnav lib/${PROJECT_NAME} ../.. "")
foreach(node viability_kernel_node reactive_nav_node scenario_publisher scan_guard)
  install_command(${node} lib/${PROJECT_NAME} ../.. "node ${node}")
endforeach()

ament_package()
