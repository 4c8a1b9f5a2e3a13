# Links the program for browsers. The tests run the same file in Node.js.
set(library ${PROJECT_SOURCE_DIR}/engine/platform/page_calls.js)
set_target_properties(overland PROPERTIES LINK_DEPENDS ${library})
overland_optimise(overland z)  # for the download's sake
target_link_options(overland PRIVATE
  --js-library=${library} -lnodefs.js
  -sMODULARIZE -sEXPORT_NAME=startOverland -sENVIRONMENT=web,worker,node -sEXPORTED_RUNTIME_METHODS=FS,NODEFS
  -sEXIT_RUNTIME -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2
  # With `main` on a worker the page's thread is free to start threads and to serve files, so nothing waits in vain.
  -sPROXY_TO_PTHREAD -sOFFSCREENCANVAS_SUPPORT -sPTHREAD_POOL_SIZE=Module.spareThreads -sPTHREAD_POOL_SIZE_STRICT=0
  -sSTACK_SIZE=2MB -sDEFAULT_PTHREAD_STACK_SIZE=2MB
  # page/page.js has the same two sizes.
  -sINITIAL_MEMORY=64MB -sMAXIMUM_MEMORY=2GB -sALLOW_MEMORY_GROWTH -Wno-pthreads-mem-growth)
