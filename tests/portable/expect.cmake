# Run with -P. Fails unless COMMAND exits with STATUS, and prints something that matches the regular expression SAYS.
execute_process(COMMAND ${COMMAND} RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output ENCODING UTF-8)
if(NOT status STREQUAL STATUS OR NOT output MATCHES "${SAYS}")
    message(FATAL_ERROR "Expected status ${STATUS} and '${SAYS}', but got status ${status} and:\n${output}")
endif()
