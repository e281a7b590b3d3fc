package cinema

interface Programme {
    fun titles(): List<String>
}

class WeeklyProgramme : Programme {
    override fun titles() = listOf("Metropolis", "Nosferatu")
}
