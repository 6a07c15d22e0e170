namespace QecHw.Tests.Gpu;

/// <summary>Tests that put a loader of their own in front of the real one, to give PoCL a driver's faults.</summary>
public abstract class WithFaultyLoader : Scratch
{
    /// <summary>
    /// After $LOSE_AFTER reads of results, the device is lost. With $GARBLE, the first word of such a read is one too
    /// large. A result has 20 bytes, and no other read is a multiple of that. With $DIRTY, new buffers hold rubbish.
    /// A fill of over $MOST_FILL bytes fails. With $MUST_FINISH, so does a read that would wait for a kernel.
    /// </summary>
    private const string Source = """
        #include <dlfcn.h>
        #include <stdlib.h>
        #define REAL(name) ((__typeof__(name)*)dlsym(dlopen(REAL_LOADER, RTLD_NOW), #name))
        enum { OUT_OF_RESOURCES = -5, COPY_HOST_PTR = 1 << 5 };
        static _Atomic int results_read;
        static _Thread_local int has_queued_kernel;

        int clEnqueueNDRangeKernel(void* queue, void* kernel, unsigned dimensions, size_t* offsets, size_t* items,
                                   size_t* group, unsigned events, void* list, void* event) {
          has_queued_kernel = 1;
          return REAL(clEnqueueNDRangeKernel)(queue, kernel, dimensions, offsets, items, group, events, list, event);
        }

        int clFinish(void* queue) {
          has_queued_kernel = 0;
          return REAL(clFinish)(queue);
        }

        int clEnqueueReadBuffer(void* queue, void* buffer, unsigned waits, size_t offset, size_t bytes, void* to,
                                unsigned events, void* list, void* event) {
          if (has_queued_kernel && getenv("MUST_FINISH")) {
            return OUT_OF_RESOURCES;
          }
          const int is_results = bytes % 20 == 0;
          if (is_results && getenv("LOSE_AFTER") && results_read++ >= atoi(getenv("LOSE_AFTER"))) {
            return OUT_OF_RESOURCES;
          }
          const int status = REAL(clEnqueueReadBuffer)(queue, buffer, waits, offset, bytes, to, events, list, event);
          if (is_results && getenv("GARBLE")) {
            ++*(int*)to;
          }
          return status;
        }

        void* clCreateBuffer(void* context, unsigned long flags, size_t bytes, void* contents, int* status) {
          if (!getenv("DIRTY")) {
            return REAL(clCreateBuffer)(context, flags, bytes, contents, status);
          }
          unsigned char* rubbish = malloc(bytes);
          for (size_t i = 0; i < bytes; i++) {
            rubbish[i] = rand();
          }
          void* buffer = REAL(clCreateBuffer)(context, flags | COPY_HOST_PTR, bytes, rubbish, status);
          free(rubbish);
          return buffer;
        }

        int clEnqueueFillBuffer(void* queue, void* buffer, void* pattern, size_t size, size_t offset, size_t bytes,
                                unsigned events, void* list, void* event) {
          if (getenv("MOST_FILL") && bytes > (size_t)atoi(getenv("MOST_FILL"))) {
            return OUT_OF_RESOURCES;
          }
          return REAL(clEnqueueFillBuffer)(queue, buffer, pattern, size, offset, bytes, events, list, event);
        }
        """;

    protected void UseFaultyLoader()
    {
        string real = Run("gcc", "-print-file-name=libOpenCL.so.1").Output.Trim();
        Directory.CreateDirectory(At("lib"));
        Write("loader.c", $"#define REAL_LOADER \"{real}\"\n{Source}");

        // The real loader supplies every other function. A stub lends the link its path, in place of its short name.
        Write("stub.c", "");
        Assert.Equal(0, Run("gcc", $"-shared -o stub.so stub.c -Wl,-soname,{real}").Status);
        Assert.Equal(0, Run("gcc", "-shared -fPIC -o lib/libOpenCL.so.1 loader.c -Wl,--no-as-needed stub.so").Status);
        Variables["LD_LIBRARY_PATH"] = At("lib");
    }
}
