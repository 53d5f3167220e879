package dev.adws.topology.testing

import com.sun.jna.Memory
import com.sun.jna.NativeLibrary

private val setAffinityNumber: Int? = mapOf("amd64" to 203, "aarch64" to 122)[System.getProperty("os.arch")]

val canDenySetAffinity: Boolean = isLinux && setAffinityNumber != null

private const val PR_SET_SECCOMP = 22
private const val PR_SET_NO_NEW_PRIVS = 38
private const val SECCOMP_MODE_FILTER = 2L

private const val LOAD_WORD = 0x20
private const val JUMP_IF_EQUAL = 0x15
private const val RETURN = 0x06
private const val FAIL_WITH_EPERM = 0x0005_0001
private const val ALLOW = 0x7fff_0000

/** Makes `sched_setaffinity` fail on the calling thread from now on, as a strict container does. */
fun denySetAffinity() {
    val filter = longArrayOf(
        instruction(LOAD_WORD, 0),
        instruction(JUMP_IF_EQUAL, checkNotNull(setAffinityNumber), elseSkip = 1),
        instruction(RETURN, FAIL_WITH_EPERM),
        instruction(RETURN, ALLOW),
    )
    // A struct sock_fprog of two words, followed by the instructions that it points to.
    Memory(16L + 8 * filter.size).use { program ->
        program.setLong(0, filter.size.toLong())
        program.setPointer(8, program.share(16))
        program.write(16, filter, 0, filter.size)
        val prctl = NativeLibrary.getInstance("c").getFunction("prctl")
        check(prctl.invokeInt(arrayOf<Any>(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L)) == 0)
        check(prctl.invokeInt(arrayOf<Any>(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, program)) == 0)
    }
}

/** A little-endian struct sock_filter. */
private fun instruction(code: Int, operand: Int, elseSkip: Int = 0): Long =
    code.toLong() or (elseSkip.toLong() shl 24) or (operand.toLong() shl 32)
